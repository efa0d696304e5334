package dev.stampede.redis.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.redis.plan.CommandTemplate;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RedisCodecTest {
  @ParameterizedTest
  @CsvSource({
    "GET, 0, 0, GET K",
    "SET, 60, 0, SET K V EX 60",
    "ADD, 0, 0, SET K V NX",
    "REPLACE, 5, 1, ASKING|SET K V XX EX 5",
    "GETS, 0, 1, UNWATCH|ASKING|WATCH K|ASKING|GET K",
    "CAS, 0, 1, ASKING|MULTI|SET K V|EXEC",
    "TOUCH, 7, 0, EXPIRE K 7",
    "GAT, 7, 0, GETEX K EX 7",
    "GAT, 0, 0, GETEX K PERSIST",
    "LEASE, 0, 0, SET K:lease 1 NX EX 10",
    "RELEASE, 0, 0, DEL K:lease"
  })
  void writesTheCommandsOfARequest(Command command, int ttl, int variant, String expected) {
    KeyValueExchange exchange = RespExchanges.of(command, 1);
    exchange.item(0).ttlSeconds(ttl);
    exchange.leaseSeconds(10);
    exchange.variant(variant);

    assertThat(String.join("|", written("PING", exchange, 1))).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(Command.class)
  void theScannerAwaitsAReplyToEachCommandThatIsWritten(Command command) {
    KeyValueExchange exchange = RespExchanges.of(command, 1);
    exchange.item(0).identify(1, 2, 250, 5_000).ttlSeconds(2_592_000);
    exchange.variant(RedisCodec.ASKING);

    assertThat(written("MSET {key} {value} {key}:b {value}", exchange, 1))
        .hasSize(RedisCodec.commandsOf(exchange));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "HGET {key} field | HGET K:hash field",
        "hset h:{key} {field} {value} | hset h:K {field} V",
        "strlen {key} | strlen K",
        "JSON.GET {key} | JSON.GET K:json",
        "MGET {{key}}:a {{key}}:b | MGET {K}:a {K}:b",
        "ECHO \"a b\\x41\\\"\" 'it\\'s' | ECHO a bA\" it's"
      })
  void fillsInATemplate(String template, String expected) {
    assertThat(written(template, RespExchanges.of(Command.CUSTOM, 1), 1)).containsExactly(expected);
  }

  @Test
  void aRandomNumberTakesEveryValueBelowItsBound() {
    KeyValueExchange exchange = RespExchanges.of(Command.CUSTOM, 1);

    assertThat(
            IntStream.range(0, 300)
                .mapToObj(tag -> written("ECHO f{random:12}", exchange, tag).get(0))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 12).mapToObj(n -> "ECHO f" + n).toList());
  }

  /** Decodes by the stated lengths what has to fit the room that was asked for. */
  private static List<String> written(String template, KeyValueExchange exchange, int tag) {
    RedisCodec codec = new RedisCodec(List.of(CommandTemplate.of(template)), true);
    ByteBuf out = Unpooled.buffer(0, codec.roomFor(exchange));
    codec.write(exchange, tag, out);
    List<String> commands = new ArrayList<>();
    while (out.isReadable()) {
      List<String> words = new ArrayList<>();
      for (int left = size(out, '*'); left > 0; left--) {
        words.add(out.readCharSequence(size(out, '$'), ISO_8859_1).toString());
        assertThat(out.readCharSequence(2, ISO_8859_1)).hasToString("\r\n");
      }
      commands.add(
          String.join(" ", words)
              .replace(exchange.item(0).key(), "K")
              .replace(RespExchanges.value(exchange.item(0)), "V"));
    }
    return commands;
  }

  private static int size(ByteBuf in, char type) {
    String line = in.readCharSequence(in.bytesBefore((byte) '\n') + 1, ISO_8859_1).toString();
    assertThat(line).startsWith(String.valueOf(type)).endsWith("\r\n");
    return Integer.parseInt(line.substring(1).strip());
  }
}

package dev.stampede.memcached.codec;

import static dev.stampede.memcached.codec.Exchanges.BINARY;
import static dev.stampede.memcached.codec.Exchanges.CODECS;
import static dev.stampede.memcached.codec.Exchanges.META;
import static dev.stampede.memcached.codec.Exchanges.TEXT;
import static dev.stampede.memcached.codec.Exchanges.bytes;
import static dev.stampede.memcached.codec.Exchanges.end;
import static dev.stampede.memcached.codec.Exchanges.hit;
import static dev.stampede.memcached.codec.Exchanges.value;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.keyvalue.codec.KeyReply.Finding;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.CharacterTable;
import dev.stampede.keyvalue.items.Command;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemcachedCodecTest {

  @ParameterizedTest
  @CsvSource({
    "GET,    get KEY|,                 mg KEY v|",
    "SET,    set KEY 0 60 12|VALUE|,   ms KEY 12 T60|VALUE|",
    "ADD,    add KEY 0 60 12|VALUE|,   ms KEY 12 T60 ME|VALUE|",
    "DELETE, delete KEY|,              md KEY|",
    "TOUCH,  touch KEY 60|,            mg KEY T60|",
    "INCR,   incr KEY 1|,              ma KEY|"
  })
  void writesRequestsAsTheProtocolDocumentHasThem(Command command, String text, String meta) {
    KeyValueExchange exchange = Exchanges.of(command, 1, 12);
    exchange.item(0).ttlSeconds(60);

    assertThat(List.of(written(TEXT, exchange), written(META, exchange)))
        .map(
            request ->
                request
                    .replace(exchange.item(0).key(), "KEY")
                    .replace(value(exchange.item(0), 0), "VALUE")
                    .replace("\r\n", "|"))
        .containsExactly(text, meta);
  }

  @Test
  void knowsHowLongEachMultiGetIs() {
    for (MemcachedCodec codec : CODECS) {
      assertThat(written(codec, Exchanges.of(Command.GET, 9, 1)))
          .hasSize(codec.multiGetLength(9, 180));
    }
  }

  @Test
  void aValueLongerThanTheTableWrapsAroundAndStillVerifies() {
    KeyValueExchange set = Exchanges.of(Command.SET, 1, CharacterTable.SIZE + 1000);
    String sent = written(TEXT, set).split("\r\n", -1)[1];
    KeyValueExchange get = Exchanges.of(Command.GET, 1, sent.length());

    assertThat(TEXT.newScanner().scan(bytes(hit(TEXT, get.item(0), sent) + "END\r\n"), get))
        .isTrue();
    assertThat(get.answer(0).finding()).isEqualTo(Finding.CURRENT);
  }

  @Property(seed = "11211")
  void findsTheSameHoweverTheBytesAreSplit(
      @ForAll @IntRange(max = 2) int protocol,
      @ForAll @IntRange(min = 8, max = 300) int length,
      @ForAll long seed) {
    MemcachedCodec codec = CODECS.get(protocol);
    Random random = new Random(seed);
    KeyValueExchange exchange = Exchanges.of(Command.GET, 5, length);
    int spoilt = random.nextInt(length);
    String reply =
        hit(codec, exchange.item(0), value(exchange.item(0), 0))
            + hit(codec, exchange.item(2), value(exchange.item(2), 2))
            + hit(
                codec,
                exchange.item(3),
                new StringBuilder(value(exchange.item(3), 0))
                    .replace(spoilt, spoilt + 1, "!")
                    .toString())
            + hit(codec, exchange.item(4), "END\r\n")
            + end(codec);

    KeyValueScanner scanner = codec.newScanner();
    ByteBuf in = bytes(reply).writerIndex(0);
    while (in.isWritable()) {
      in.writerIndex(Math.min(in.capacity(), in.writerIndex() + 1 + random.nextInt(40)));
      assertThat(scanner.scan(in, exchange)).isEqualTo(!in.isWritable());
    }

    assertThat(Exchanges.findings(exchange))
        .containsExactly(
            Finding.CURRENT,
            Finding.MISSING,
            Finding.STALE,
            Finding.WRONG_BYTES,
            Finding.WRONG_LENGTH);
    assertThat(exchange.answer(2).difference(exchange.item(2))).contains("stale by 2");
    assertThat(exchange.answer(3).difference(exchange.item(3)))
        .startsWith("byte " + spoilt + " of " + length + " is '!'");
    assertThat(in.isReadable()).isFalse();
  }

  @Test
  void aKeyAskedForTwiceIsTwoHits() {
    KeyValueExchange exchange = Exchanges.of(Command.GET, 2, 5);
    exchange.item(1).copy(exchange.item(0));
    String hit = hit(TEXT, exchange.item(0), "hello");

    TEXT.newScanner().scan(bytes(hit + hit + "END\r\n"), exchange);

    assertThat(exchange.hits()).isEqualTo(2);
  }

  @Test
  void theTextOfABinaryMissIsNoValue() {
    KeyValueExchange exchange = Exchanges.of(Command.GET, 1, 9);

    assertThat(
            BINARY.newScanner().scan(bytes(Exchanges.binary(0, 1, "", "", "Not found")), exchange))
        .isTrue();
    assertThat(exchange.hits()).isZero();
    assertThat(exchange.status()).isEqualTo(ReplyStatus.OK);
  }

  @ParameterizedTest
  @CsvSource({
    "SERVER_ERROR object too large for cache, TOO_LARGE",
    "SERVER_ERROR out of memory storing object, SERVER_ERROR",
    "CLIENT_ERROR unauthenticated, UNAUTHENTICATED",
    "ERROR Too many open connections, CONNECTION_LIMIT"
  })
  void keepsTheWordsOfAnError(String line, ReplyStatus status) {
    KeyValueExchange exchange = Exchanges.of(Command.SET, 1, 5);

    assertThat(TEXT.newScanner().scan(bytes(line + "\r\n"), exchange)).isTrue();
    assertThat(exchange.status()).isEqualTo(status);
    assertThat(exchange.message()).isEqualTo(line);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 400 Bad Request\r\n",
        "VALUE other 0 1\r\nx\r\n",
        "STORED\r\n",
        "END\n",
        "VALUE\r\n"
      })
  void refusesWhatIsNoReplyToAGet(String reply) {
    for (MemcachedCodec codec : CODECS) {
      assertThatThrownBy(
              () -> codec.newScanner().scan(bytes(reply), Exchanges.of(Command.GET, 1, 1)))
          .isInstanceOf(MalformedReplyException.class);
    }
  }

  @Test
  void refusesALineWithNoEnd() {
    assertThatThrownBy(
            () -> TEXT.newScanner().scan(bytes("x".repeat(1024)), Exchanges.of(Command.GET, 1, 1)))
        .isInstanceOf(MalformedReplyException.class);
  }

  private static String written(MemcachedCodec codec, KeyValueExchange exchange) {
    ByteBuf out = Unpooled.buffer();
    codec.write(exchange, 0, out);
    String request = out.toString(ISO_8859_1);
    out.release();
    return request;
  }
}

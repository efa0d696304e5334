package dev.stampede.redis.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.testing.Parser;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.stream.IntStream;

/** Bytes, read as the reply to each shape of request, and as what comes with no request waiting. */
public final class RespReplies extends Parser {
  private static final List<Command> SHAPES =
      List.of(Command.GET, Command.GETS, Command.ADD, Command.CAS, Command.DELETE, Command.CUSTOM);

  @Override
  public List<String> samples() {
    return List.of(
        RespExchanges.mixedHits(),
        "+OK\r\n",
        ":0\r\n",
        "_\r\n",
        "$0\r\n\r\n",
        "-MOVED 3999 127.0.0.1:6381\r\n",
        "!11\r\nERR bad\r\nno\r\n",
        "+OK\r\n+QUEUED\r\n*-1\r\n",
        "+OK\r\n+OK\r\n$3\r\nabc\r\n",
        ">2\r\n$10\r\ninvalidate\r\n*1\r\n$1\r\nk\r\n|1\r\n+ttl\r\n:9\r\n$1\r\nv\r\n",
        "%2\r\n+a\r\n~2\r\n#t\r\n,1.5\r\n=5\r\ntxt:b\r\n(12\r\n",
        "*1\r\n".repeat(32) + ":1\r\n",
        "ERROR\r\n");
  }

  @Override
  protected String read(List<byte[]> pieces) {
    StringBuilder seen = new StringBuilder(readUnasked(pieces));
    KeyValueExchange asking = RespExchanges.of(Command.GET, 3);
    asking.variant(RedisCodec.ASKING);
    seen.append(read(pieces, asking)).append(read(pieces, RespExchanges.of(Command.GET, 3)));
    SHAPES.forEach(command -> seen.append(read(pieces, RespExchanges.of(command, 1))));
    return seen.toString();
  }

  private static String read(List<byte[]> pieces, KeyValueExchange exchange) {
    RespScanner scanner = new RespScanner(true);
    ByteBuf in = Unpooled.buffer();
    boolean complete = false;
    try {
      for (byte[] piece : pieces) {
        in.discardReadBytes().writeBytes(piece);
        complete = complete || scanner.scan(in, exchange);
      }
    } catch (MalformedReplyException e) {
      assertThat(e.getMessage()).matches("[ -~]+");
      return "malformed\n";
    }
    if (!complete) {
      return "incomplete\n";
    }
    assertThat(exchange.message()).matches("[ -~]*");
    return List.of(
            exchange.status(),
            exchange.message(),
            IntStream.range(0, exchange.keys())
                .mapToObj(key -> exchange.answer(key).finding())
                .toList(),
            in.readableBytes())
        + "\n";
  }

  private static String readUnasked(List<byte[]> pieces) {
    RespScanner scanner = new RespScanner(false);
    ByteBuf in = Unpooled.buffer();
    try {
      for (byte[] piece : pieces) {
        if (!scanner.skipUnasked(in.discardReadBytes().writeBytes(piece))) {
          return "unasked\n";
        }
      }
      return "pushes\n";
    } catch (MalformedReplyException e) {
      return "malformed\n";
    }
  }
}

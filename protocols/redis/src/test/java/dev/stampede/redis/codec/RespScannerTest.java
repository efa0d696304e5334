package dev.stampede.redis.codec;

import static dev.stampede.redis.codec.RespExchanges.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.keyvalue.codec.KeyReply.Finding;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import io.netty.buffer.ByteBuf;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a semicolon stands for CRLF. */
class RespScannerTest {
  private final RespScanner scanner = new RespScanner(true);

  @ParameterizedTest
  @CsvSource({
    "GET, $-1;, OK, 0",
    "GET, _;, OK, 0",
    "GET, $0;;, OK, 1",
    "GET, >2;+invalidate;*1;$1;k;|1;+a;%1;-E;:1;$1;v;, OK, 1",
    "GETS, +OK;+OK;$1;v;, OK, 1",
    "GETS, +OK;-MOVED 1 :1;-MOVED 1 :1;, REDIRECT, 0",
    "SET, $-1;, SERVER_ERROR, 0",
    "SET, -OOM command not allowed;, SERVER_ERROR, 0",
    "SET, !7;ERR bad;, SERVER_ERROR, 0",
    "SET, -NOAUTH Authentication required.;, UNAUTHENTICATED, 0",
    "SET, -ERR max number of clients reached;, CONNECTION_LIMIT, 0",
    "SET, -ERR Protocol error: invalid bulk length;, REJECTED, 0",
    "SET, -CLUSTERDOWN The cluster is down;, REDIRECT, 0",
    "ADD, _;, NOT_STORED, 0",
    "CAS, +OK;+QUEUED;*1;+OK;, OK, 0",
    "CAS, +OK;+QUEUED;*-1;, CONFLICT, 0",
    "CAS, +OK;+QUEUED;*1;-OOM no;, SERVER_ERROR, 0",
    "CAS, +OK;-ASK 1 :1;-EXECABORT discarded;, REDIRECT, 0",
    "DELETE, :0;, NOT_FOUND, 0",
    "DELETE, :1;, OK, 0",
    "DECR, :-1;, OK, 0",
    "CUSTOM, $-1;, NOT_FOUND, 0",
    "CUSTOM, *2;*0;%1;_;|1;+a;+b;#f;, OK, 0"
  })
  void readsExactlyOneReply(Command command, String reply, ReplyStatus status, int hits) {
    KeyValueExchange exchange = RespExchanges.of(command, 1);
    ByteBuf in = lines(reply + "+NEXT;");

    assertThat(scanner.scan(in, exchange)).isTrue();
    assertThat(exchange.status()).isEqualTo(status);
    assertThat(exchange.hits()).isEqualTo(hits);
    assertThat(in).isEqualTo(lines("+NEXT;"));
  }

  @Test
  void givesEachValueOfAMultiGetToTheKeyInItsPlace() {
    KeyValueExchange exchange = RespExchanges.of(Command.GET, 3);
    exchange.variant(RedisCodec.ASKING);

    assertThat(scanner.scan(bytes("+OK\r\n" + RespExchanges.mixedHits()), exchange)).isTrue();
    assertThat(IntStream.range(0, 3).mapToObj(key -> exchange.answer(key).finding()))
        .containsExactly(Finding.CURRENT, Finding.MISSING, Finding.WRONG_BYTES);
  }

  @Test
  void aPushThatBeganBeforeARequestIsNotItsReply() {
    KeyValueExchange exchange = RespExchanges.of(Command.GET, 1);

    assertThat(scanner.skipUnasked(lines(">1;$4;pu"))).isTrue();
    assertThat(scanner.scan(lines("sh;"), exchange)).isFalse();
    assertThat(scanner.scan(lines("_;"), exchange)).isTrue();
    assertThat(exchange.hits()).isZero();
    assertThat(scanner.skipUnasked(lines("+OK;"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "ERROR;, as memcached does",
    "HTTP/1.1 400 Bad Request;, as an HTTP server does",
    "$1073741825;, a length outside",
    "*99999999999;, a bad length",
    "$-2;, a length outside",
    "$?;, a streamed reply",
    "$1;ab;, longer than its length",
    ":1;, does not fit the request",
    "*1;$1;a;, does not fit the request"
  })
  void namesWhatIsWrongWithAReply(String reply, String cause) {
    assertRefused(Command.GET, reply, cause);
  }

  @Test
  void nestingAndLinesHaveLimits() {
    KeyValueExchange custom = RespExchanges.of(Command.CUSTOM, 1);

    assertThat(scanner.scan(lines("*1;".repeat(32) + "+" + "x".repeat(65_533) + ";"), custom))
        .isTrue();
    assertRefused(Command.CUSTOM, "+" + "x".repeat(65_535), "limit of 64KB");
    assertRefused(Command.CUSTOM, "*1;".repeat(33), "limit of 32 levels");
  }

  @Test
  void outsideAClusterARedirectSaysWhatToDo() {
    KeyValueExchange exchange = RespExchanges.of(Command.GET, 1);

    assertThat(new RespScanner(false).scan(lines("-MOVED 1 127.0.0.1:7001;"), exchange)).isTrue();
    assertThat(exchange.status()).isEqualTo(ReplyStatus.SERVER_ERROR);
    assertThat(exchange.message()).contains("add --cluster");
  }

  private void assertRefused(Command command, String reply, String cause) {
    assertThatThrownBy(() -> scanner.scan(lines(reply), RespExchanges.of(command, 1)))
        .isInstanceOf(MalformedReplyException.class)
        .hasMessageContaining(cause);
  }

  private static ByteBuf lines(String text) {
    return bytes(text.replace(";", "\r\n"));
  }
}

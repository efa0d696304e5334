package dev.stampede.http.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyScannerTest {
  static final String STREAM =
      "HTTP/1.1 100 Continue\r\nContent-Length: 9\r\n\r\nHTTP/1.1 200 OK\r\ncontent-LENGTH:  5 \r\n\r\nhello"
          + "HTTP/1.1 204 No Content\r\n\r\n"
          + "HTTP/1.1 304 Not Modified\r\nContent-Length: 99\r\n\r\n"
          + "HTTP/1.1 200 OK\r\nContent-Length: 1\r\nTransfer-Encoding: gzip, Chunked\r\n\r\n3;x=y\r\na\r\n\r\nA\r\n0123456789\r\n0\r\nTrailer: t\r\n\r\n"
          + "\r\nHTTP/1.0 404\nConnection: Keep-Alive\nX-Long: a\n b\nContent-Length: 0\n\n"
          + "HTTP/1.1 500 Oops\r\nConnection: close\r\nContent-Length: 2\r\n\r\nno";

  /** Each reply as its status, whether it keeps the connection, and its body. */
  private static List<String> scan(String bytes, boolean head, IntSupplier cuts)
      throws MalformedReply {
    StringBuilder body = new StringBuilder();
    ReplyScanner scanner =
        new ReplyScanner(
            new ReplyScanner.Observer() {
              @Override
              public void body(ByteBuf in, int index, int length) {
                body.append(in.toString(index, length, ISO_8859_1));
              }
            });
    List<String> replies = new ArrayList<>();
    ByteBuf in = Unpooled.wrappedBuffer(bytes.getBytes(ISO_8859_1)).writerIndex(0);
    while (in.writerIndex() < in.capacity()) {
      in.writerIndex(Math.min(in.capacity(), in.writerIndex() + cuts.getAsInt()));
      while (scanner.scan(in, head)) {
        replies.add(scanner.status() + " " + scanner.keepAlive() + " " + body);
        body.setLength(0);
      }
    }
    if (scanner.endsAtClose()) {
      replies.add(scanner.status() + " at close " + body);
    }
    return replies;
  }

  @Property(seed = "1")
  void everyFramingIsReadTheSameHoweverTheBytesAreSplit(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int longest) throws MalformedReply {
    SplittableRandom random = new SplittableRandom(seed);

    assertThat(scan(STREAM, false, () -> 1 + random.nextInt(longest)))
        .containsExactly(
            "200 true hello",
            "204 true ",
            "304 true ",
            "200 true a\r\n0123456789",
            "404 true ",
            "500 false no");
  }

  /** From RFC 9112, sections 5.2, 6, 7.1 and 9.3. A bar stands for CRLF. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          1.1 200|Content-Length: 2, 2||hi => 200 true hi
          1.1 200|Content-Length: 2,,2,|Content-Length: 02||hi => 200 true hi
          1.1 200|Content-Length: 000000000000000000000002||hi => 200 true hi
          1.1 200|Content-Length:| |\t2|A: b||hi => 200 true hi
          1.1 200|Content-Length : 2||hi => 200 true hi
          1.1 200|A: b| Content-Length: 9|Content-Length: 2||hi => 200 true hi
          1.1 200| Content-Length: 9|Content-Length: 2||hi => 200 true hi
          1.1 200|Transfer-Encoding:| chunked||2|hi|0|| => 200 true hi
          1.1 200|Transfer-Encoding: gzip,| chunked ,||2|hi|0|| => 200 true hi
          1.1 200|Transfer-Encoding: gzip|Transfer-Encoding: chunked||2|hi|0|| => 200 true hi
          1.1 200|Transfer-Encoding: chunked|Transfer-Encoding:||2|hi|0|| => 200 true hi
          1.1 200|Transfer-Encoding: chunked|Content-Length: x||2|hi|0|| => 200 true hi
          1.1 200|Content-Length: 1, 9|Transfer-Encoding: chunked||2|hi|0|| => 200 true hi
          1.1 200|Transfer-Encoding: chunked||00000000000000000002 ;a="b;c"|hi|000|A: b| c|| => 200 true hi
          1.1 200|Transfer-Encoding: chunked, gzip|Content-Length: 1||hi => 200 at close hi
          1.1 200|Transfer-Encoding: unchunked||hi => 200 at close hi
          1.1 200|Transfer-Encoding: identity|Content-Length: 2||hi => 200 true hi
          1.0 200|Connection: keep-alive|Transfer-Encoding: chunked||2|hi|0|| => 200 false hi
          1.1 304|Content-Length: x|Transfer-Encoding: chunked|| => 304 true
          1.1 204|Content-Length: x|| => 204 true
          1.1 103|Link: a| b|Connection: close||HTTP/1.1 204|| => 204 true
          1.1 204|Connection: close|Connection: keep-alive|| => 204 false
          1.1 204|Connection: TE,| Close|| => 204 false
          1.1 204|Connection: X-Closed|| => 204 true
          """)
  void rareFramingIsReadAsTheRfcSays(String reply, String expected) throws MalformedReply {
    for (int piece : new int[] {1, 2, 3, 1_000}) {
      assertThat(scan("HTTP/" + reply.replace("|", "\r\n"), false, () -> piece))
          .map(String::strip)
          .containsExactly(expected);
    }
  }

  @Test
  void aReplyToHeadHasNoBodyWhateverItDeclares() throws MalformedReply {
    assertThat(
            scan(
                "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nHTTP/1.0 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n",
                true,
                () -> 7))
        .containsExactly("200 true ", "200 false ");
  }

  @Test
  void aReplyWithNoLengthRunsUntilTheClose() throws MalformedReply {
    assertThat(scan("HTTP/1.1 200 OK\r\n\r\nall of this", false, () -> 3))
        .containsExactly("200 at close all of this");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ERROR",
        "SSH-2.0",
        "HTTP/2 200\r\n",
        "HTTP/1.1 20 OK\r\n",
        "HTTP/1.1 2000\r\n",
        "HTTP/1.1 200 OK\r\nno colon\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: -1\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: 99999999999999999999\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: 1, 2\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: 1\r\n 2\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: +1\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length:\r\n\r\n",
        "HTTP/1.1 101 Switching\r\n\r\n",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\nab\r\n",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nffffffffffffffffff\r\n"
      })
  void malformedRepliesAreRefused(String bytes) {
    assertThatThrownBy(() -> scan(bytes, false, () -> 1)).isInstanceOf(MalformedReply.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "A: b\r\n", "\r\nHTTP/1.1 100 Continue\r\n"})
  void anEndlessHeadIsRefusedAtTheLimit(String repeated) {
    assertThatThrownBy(
            () -> scan("HTTP/1.1 100 Continue\r\n" + repeated.repeat(70_000), false, () -> 4_096))
        .hasMessageContaining("limit of 64KB");
  }
}

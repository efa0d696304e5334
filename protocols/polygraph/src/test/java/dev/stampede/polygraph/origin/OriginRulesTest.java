package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizes, ranges, and the demands of RFC 9110 and 9112 on a server. In requests, ~ ends a line. */
class OriginRulesTest {
  private static final Origin ORIGIN = Origin.start(new Endpoint("127.0.0.1", 0));
  private static final String OBJECT = "/P/w/t00c/_0000000000000001";

  @AfterAll
  static void stop() {
    ORIGIN.close();
  }

  private static Socket send(String request) throws IOException {
    Socket socket = new Socket(ORIGIN.address().host(), ORIGIN.address().port());
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(request.replace("~", "\r\n").getBytes(ISO_8859_1));
    return socket;
  }

  private static String exchange(String request) throws IOException {
    try (Socket socket = send(request)) {
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  private static String body(String reply) {
    return reply.substring(reply.indexOf("\r\n\r\n") + 4);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "007?q, 7",
    "100.jpg, 100",
    "5" + OBJECT + ", 5",
    "3000000000/x, 3000000000",
    "1099511627776, 1099511627776"
  })
  void aSizeIsServedAsAsked(String path, long size) throws IOException {
    assertThat(exchange("HEAD /bytes/" + path + " HTTP/1.0~~"))
        .startsWith("HTTP/1.1 200")
        .contains("Content-Length: " + size + "\r\n");
  }

  @Test
  void aBodyPast2GbStreamsAndAgreesWithItsRanges() throws IOException {
    String part = body(exchange("GET /bytes/3000000000/x HTTP/1.0~Range: bytes=5000000-5000099~~"));

    try (Socket socket = send("GET /bytes/3000000000/x HTTP/1.0~~")) {
      String start = new String(socket.getInputStream().readNBytes(5_001_000), ISO_8859_1);

      assertThat(part).hasSize(100).isEqualTo(body(start).substring(5_000_000, 5_000_100));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "x", "-1", "1.5", "1e6", "10KB/x", "1099511627777", "18446744073709551617"})
  void anyOtherSizeIsRefusedWithTheLimit(String size) throws IOException {
    assertThat(exchange("GET /bytes/" + size + " HTTP/1.0~~"))
        .startsWith("HTTP/1.1 400")
        .endsWith("from 0 to 1099511627776 (1 TB).\n");
    assertThat(body(exchange("HEAD /bytes/" + size + " HTTP/1.0~~"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5000000000 | 4999999990-            | 206 | 10 | Range: bytes 4999999990-4999999999/5000000000
          5000000000 | -3                     | 206 | 3  | Range: bytes 4999999997-4999999999/5000000000
          5000000000 | 5000000000-            | 416 | 0  | Range: bytes */5000000000
          10         | 4-99999999999999999999 | 206 | 6  | Range: bytes 4-9/10
          10         | -99999999999999999999  | 206 | 10 | Range: bytes 0-9/10
          10         | 99999999999999999999-  | 416 | 0  | Range: bytes */10
          10         | -0                     | 416 | 0  | Range: bytes */10
          10         | 5-2                    | 200 | 10 | Length: 10
          10         | x                      | 200 | 10 | Length: 10
          0          | -5                     | 200 | 0  | Length: 0
          """)
  void ranges(long size, String range, int status, int length, String header) throws IOException {
    String reply = exchange("GET /bytes/" + size + " HTTP/1.0~Range: bytes=" + range + "~~");

    assertThat(reply).startsWith("HTTP/1.1 " + status).contains("Content-" + header + "\r\n");
    assertThat(body(reply)).hasSize(length);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET / HTTP/1.1~~",
        "GET / HTTP/1.1~Host: a~Host: b~~",
        "GET / HTTP/1.1~Host: a/b~~",
        "GET / HTTP/1.x~Host: a~~",
        "GET /a b HTTP/1.0~~",
        "GET / HTTP/1.0~Content-Length : 1~~a",
        "GET / HTTP/1.0~X: a~ Folded: b~~",
        "GET / HTTP/1.0~ ~X: a~~",
        "GET / HTTP/1.0~: a~~",
        "GET / HTTP/1.0~X: a\rb~~",
        "GET / HTTP/1.0~X: a\0b~~",
        "PUT / HTTP/1.0~Content-Length: 1~Content-Length: 2~~ab",
        "PUT / HTTP/1.0~Transfer-Encoding: chunked~~0~~",
        "PUT / HTTP/1.1~Host: a~Content-Length: 5~Transfer-Encoding: chunked~~0~~",
        "PUT / HTTP/1.1~Host: a~Transfer-Encoding: chunked~Content-Length: 5~~0~~",
        "PUT / HTTP/1.1~Host: a~Transfer-Encoding: chunked, gzip~~0~~",
        "PUT / HTTP/1.1~Host: a~Transfer-Encoding: chunked, chunked~~0~~",
        "PUT / HTTP/1.1~Host: a~Transfer-Encoding: xchunked~~0~~",
        "PUT / HTTP/1.1~Host: a~Transfer-Encoding: chunked~~~~",
        "PUT / HTTP/1.1~Host: a~Transfer-Encoding: chunked~~1~abc~0~~",
        "PUT / HTTP/1.1~Host: a~Transfer-Encoding: chunked~~1;x\na~0~~",
        "PUT / HTTP/1.1~Host: a~Transfer-Encoding: chunked~~10000000000000001~a~0~~"
      })
  void aMalformedRequestIsRefusedAndNothingAfterItIsRead(String request) throws IOException {
    assertThat(exchange(request + "GET / HTTP/1.0~~"))
        .startsWith("HTTP/1.1 400")
        .containsOnlyOnce("\r\nDate: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          304 | GET | If-Modified-Since: Sat, 01 Jan 2061 00:00:00 GMT
          200 | GET | If-Modified-Since: Sat, 01 Jan 2061 00:00:00 GMT~If-None-Match: "a"
          304 | GET | If-None-Match: *
          412 | PUT | If-None-Match: *
          412 | GET | If-Match: "a"
          412 | GET | If-Unmodified-Since: Thu, 01 Jan 1970 00:00:01 GMT
          200 | GET | If-Unmodified-Since: Thu, 01 Jan 1970 00:00:01 GMT~If-Match: *
          501 | CONNECT | X: y
          """)
  void conditionsAndMethods(int status, String method, String headers) throws IOException {
    assertThat(exchange(method + " " + OBJECT + " HTTP/1.0~" + headers + "~~"))
        .startsWith("HTTP/1.1 " + status);
  }

  @ParameterizedTest
  @CsvSource({"X-Closed, keep-alive", "'TE, Close', close", "close~Connection: keep-alive, close"})
  void connectionIsAListOfTokens(String asked, String answered) throws IOException {
    assertThat(exchange("GET / HTTP/1.1~Host: a~Connection: " + asked + "~~"))
        .contains("Connection: " + answered);
  }
}

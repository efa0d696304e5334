package dev.stampede.promotion.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The demands of RFC 9110 to 9112 on a shared cache. In the tables, ~ ends a line. */
class HttpRulesTest extends ProxyFixture {
  private static final String EARLIER = "Tue, 14 Nov 2023 22:00:00 GMT";

  private static String lines(String text) {
    return text.replace("~", "\r\n")
        .replace("<CR>", "\r")
        .replace("<LF>", "\n")
        .replace("<NUL>", "\0");
  }

  private void originSends(String text) {
    origin.script = (request, wire) -> wire.send(lines(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          400 | GET / HTTP/1.1~~
          400 | GET http://a/ HTTP/1.1~~
          400 | GET / HTTP/1.1~Host: a~Host: b~~
          400 | GET http://a/ HTTP/1.1~Host: a b~~
          400 | GET http://user@a/ HTTP/1.1~Host: a~~
          400 | GET * HTTP/1.1~Host: a~~
          400 | GET /a<NUL>b HTTP/1.1~Host: a~~
          400 | GET / HTTP/1.1~Host : a~~
          400 | GET / HTTP/1.1~ Host: a~~
          400 | GET / HTTP/1.1~Host: a~X: a<CR>b~~
          400 | GET / HTTP/1.1~Host: a~X: a<NUL>b~~
          400 | POST / HTTP/1.1~Host: a~Content-Length: 1~Content-Length: 2~~ab
          400 | POST / HTTP/1.0~Content-Length: 1~Content-Length: 2~~ab
          400 | POST / HTTP/1.1~Host: a~Content-Length: +1~~a
          400 | POST / HTTP/1.1~Host: a~Content-Length: 1~Transfer-Encoding: chunked~~0~~
          400 | POST / HTTP/1.1~Host: a~Transfer-Encoding: chunked, gzip~~0~~
          400 | POST / HTTP/1.1~Host: a~Transfer-Encoding: chunked, chunked~~0~~
          400 | POST / HTTP/1.1~Host: a~Transfer-Encoding:~~
          400 | POST / HTTP/1.0~Connection: keep-alive~Transfer-Encoding: chunked~~0~~
          400 | POST / HTTP/1.1~Host: a~Transfer-Encoding: chunked~~x~~
          400 | POST / HTTP/1.1~Host: a~Transfer-Encoding: chunked~~1~abc~0~~
          400 | POST / HTTP/1.1~Host: a~Transfer-Encoding: chunked~~1<LF>a~0~~
          400 | POST / HTTP/1.1~Host: a~Transfer-Encoding: chunked~~10000000000000001~a~0~~
          505 | GET / HTTP/2.0~Host: a~~
          """)
  void aMalformedRequestIsRefusedAndNothingAfterItIsRead(int status, String request)
      throws IOException {
    start();
    origin.replies(200, "body");

    client.send(lines(request + "GET /next HTTP/1.1~Host: a~~"));

    assertThat(client.read().status()).isEqualTo(status);
    assertThat(client.in.read()).isEqualTo(-1);
    assertThat(origin.requests).isEmpty();
  }

  @Test
  void aLongTargetGets414WithADate() throws IOException {
    start();

    RawHttp.Message reply = get("/" + "a".repeat(17_000));

    assertThat(reply.status()).isEqualTo(414);
    assertThat(reply.header("date")).isEqualTo(NOW);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 200 OK~Content-Length: 1~Content-Length: 2~~ab",
        "HTTP/1.1 200 OK~Content-Length: x~~",
        "HTTP/1.1 200 OK~Content-Length: 1~Transfer-Encoding: chunked~~0~~",
        "HTTP/1.0 200 OK~Transfer-Encoding: chunked~~0~~",
        "HTTP/1.1 099 Low~~",
        "HTTP/2.0 200 OK~Content-Length: 0~~"
      })
  void aMalformedResponseGets502(String response) throws IOException {
    start();
    originSends(response);

    assertThat(get("/a").status()).isEqualTo(502);
  }

  @Test
  void foldedLinesAndBlanksBeforeAColonAreMended() throws IOException {
    start();
    originSends("HTTP/1.1 200 OK~Content-Length: 0~X-Folded: a~ b~X-Blank : c~~");

    assertThat(get("/a", "X-Folded: d", " e").headers())
        .containsEntry("x-folded", "a b")
        .containsEntry("x-blank", "c");
    assertThat(origin.lastRequest().header("x-folded")).isEqualTo("d e");
  }

  @Test
  void theBytesOfAPathKeepTheirMeaning() throws IOException {
    start();
    origin.replies(200, "");

    get("/caf\u00c3\u00a9?%2f");

    assertThat(origin.lastRequest().firstLine()).isEqualTo("GET /caf%C3%A9?%2f HTTP/1.1");
  }

  @Test
  void viaNamesTheVersionThatWasReceived() throws IOException {
    start();
    originSends("HTTP/1.0 200 OK~Via: 1.1 parent~Content-Length: 0~" + FRESH + "~~");

    client.send(lines("GET /a HTTP/1.0~Connection: keep-alive~Via: 1.1 child~~"));

    assertThat(client.read().header("via")).matches("1.1 parent, 1.0 stampede-\\w+");
    assertThat(origin.lastRequest().header("via")).matches("1.1 child, 1.0 stampede-\\w+");
    assertThat(get("/a").header("via")).matches("1.1 parent, 1.0 stampede-\\w+");
  }

  @Test
  void aForwardHttp10ClientIsNotKeptAlive() throws IOException {
    start();
    origin.replies(200, "body");

    client.send(lines("GET http://a/ HTTP/1.0~Connection: keep-alive~~"));

    assertThat(client.read().header("connection")).isEqualTo("close");
    assertThat(client.in.read()).isEqualTo(-1);
  }

  @Test
  void maxForwardsCountsDownAndStopsAtZero() throws IOException {
    start();
    origin.replies(200, "");

    assertThat(request("OPTIONS", "*").status()).isEqualTo(200);
    assertThat(request("OPTIONS", "/a", "Max-Forwards: 0").status()).isEqualTo(200);
    assertThat(request("TRACE", "/a", "Max-Forwards: 0").status()).isEqualTo(501);
    assertThat(origin.requests).isEmpty();
    request("TRACE", "/a", "Max-Forwards: 5");
    get("/a", "Max-Forwards: 0");
    assertThat(origin.requests).extracting(r -> r.header("max-forwards")).containsExactly("4", "0");
  }

  @Test
  void interimResponsesReachOnlyClientsThatKnowThemAndAreNotStored() throws IOException {
    start();
    originSends(
        "HTTP/1.1 103 Early Hints~Link: </s>~~HTTP/1.1 200 OK~Content-Length: 1~" + FRESH + "~~x");

    assertThat(get("/a").headers()).containsEntry("link", "</s>");
    assertThat(client.read().body()).isEqualTo("x");
    assertThat(get("/a").headers()).containsEntry("x-cache", "HIT").doesNotContainKey("link");
    client.send(lines("GET /b HTTP/1.0~~"));
    assertThat(client.read().status()).isEqualTo(200);
  }

  /** Each is asked for again ten seconds after it came. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MISS | 200 | Cache-Control: max-age=60~Age: 7200, 0
          MISS | 200 | Cache-Control: max-age=60~Age: 7200~Age: 0
          HIT  | 200 | Cache-Control: max-age=60~Age: 0, 7200
          MISS | 200 | Cache-Control: max-age=60~Age: 99999999999999999999
          MISS | 200 | Cache-Control: max-age=60~Date: Tue, 14 Nov 2023 22:00:00 GMT
          MISS | 200 | Cache-Control: max-age=000000000005
          HIT  | 200 | Cache-Control: max-age=99999999999999999999
          MISS | 200 | Cache-Control: max-age=-60
          MISS | 200 | Cache-Control: x="\\", max-age=60, y=", max-age=5
          MISS | 200 | Cache-Control: max-age=60, s-maxage=5
          MISS | 200 | Cache-Control: s-maxage=5, stale-while-revalidate=60
          MISS | 200 | Cache-Control: max-age=60, No-Cache="x"
          MISS | 200 | Cache-Control: max-age=60~Cache-Control: private
          MISS | 200 | Cache-Control: max-age=60~Vary: Accept, *
          HIT  | 200 | Cache-Control: max-age=60~Expires: 0
          MISS | 200 | Expires: 0
          MISS | 200 | Expires: Wed, 15 Nov 2023 08:00:00 AEST
          HIT  | 200 | Expires: Wednesday, 15-Nov-23 08:00:00 GMT
          HIT  | 200 | Expires: Fri Dec  1 08:00:00 2023
          MISS | 599 | Cache-Control: max-age=60, must-understand
          MISS | 429 | Cache-Control: max-age=60
          """)
  void aResponseIsReusedOnlyAsItsHeadersAllow(String outcome, int status, String headers)
      throws IOException {
    start();
    origin.replies(status, "body", lines(headers));
    get("/a");
    advance(10);

    assertThat(outcome("/a")).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          old | ETag: "1"   | ETag: "1"
          old | ETag: "1"   | ETag: W/"1"
          new | ETag: "1"   | ETag: "2"
          new | ETag: W/"1" | ETag: "1"
          new | Last-Modified: Tue, 14 Nov 2023 22:00:00 GMT | Last-Modified: Tue, 14 Nov 2023 22:00:01 GMT
          """)
  void a304RenewsOnlyTheObjectThatItNames(String body, String stored, String confirmed)
      throws IOException {
    start();
    origin.replies(200, "old", FRESH, stored);
    get("/a");
    advance(100);
    origin.script =
        (request, wire) ->
            wire.send(
                request.header("if-none-match") != null
                        || request.header("if-modified-since") != null
                    ? "HTTP/1.1 304 X\r\n" + RawHttp.lines(FRESH, confirmed)
                    : "HTTP/1.1 200 X\r\n" + RawHttp.lines(FRESH, "Content-Length: 3") + "new");

    assertThat(get("/a").body()).isEqualTo(body);
    assertThat(get("/a"))
        .extracting(RawHttp.Message::body, reply -> reply.header("x-cache"))
        .containsExactly(body, "HIT");
  }

  @Test
  void whatMustBeRevalidatedAndCannotBeGets504() throws IOException {
    start();
    origin.replies(200, "body", FRESH + ", must-revalidate");
    get("/a");
    advance(100);
    origin.script = (request, wire) -> wire.close();

    assertThat(get("/a", "Cache-Control: max-stale").status()).isEqualTo(504);
  }

  @Test
  void anEmptyHeaderIsAnotherVariantThanAMissingOne() throws IOException {
    start();
    origin.replies(200, "body", FRESH, "Vary: Accept-Encoding");

    assertThat(List.of(outcome("/a"), outcome("/a", "Accept-Encoding:"), outcome("/a")))
        .containsExactly("MISS", "MISS", "HIT");
  }

  @Test
  void anUnsafeRequestIsWrittenThroughWhateverItAsks() throws IOException {
    start();
    origin.replies(200, "body", FRESH);
    get("/a");

    assertThat(request("FROB", "/a", "Cache-Control: only-if-cached").status()).isEqualTo(200);
    assertThat(outcome("/a")).isEqualTo("MISS");
  }

  @Test
  void aHeadThatShowsAChangeRemovesTheObject() throws IOException {
    start();
    origin.replies(200, "old", FRESH, "ETag: \"1\"");
    get("/a");
    origin.replies(200, "new", FRESH, "ETag: \"2\"");

    request("HEAD", "/a", "Cache-Control: no-cache");

    assertThat(get("/a").body()).isEqualTo("new");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "304 | ETag: \"a,b\" | If-None-Match: \"x\", \"a,b\"",
        "200 | ETag: \"a\" | If-None-Match: \"b\"~If-Modified-Since: " + NOW,
        "304 | ETag: \"a\" | If-Modified-Since: " + NOW,
        "200 | ETag: \"a\" | If-Modified-Since: " + EARLIER,
        "200 | ETag: \"a\" | If-Modified-Since: " + NOW + ", " + NOW,
        "200 | ETag: W/\"a\" | Range: bytes=0-1~If-Range: W/\"a\"",
        "206 | Last-Modified: " + EARLIER + " | Range: bytes=0-1~If-Range: " + EARLIER,
        "200 | Last-Modified: " + NOW + " | Range: bytes=0-1~If-Range: " + NOW
      })
  void conditionsAreJudgedAgainstTheStoredResponse(int status, String validator, String condition)
      throws IOException {
    start();
    origin.replies(200, "body", FRESH, validator);
    get("/a");

    assertThat(get("/a", lines(condition)).status()).isEqualTo(status);
    assertThat(origin.requests).hasSize(1);
  }
}

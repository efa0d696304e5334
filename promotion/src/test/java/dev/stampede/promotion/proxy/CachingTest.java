package dev.stampede.promotion.proxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.promotion.policy.Eviction;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CachingTest extends ProxyFixture {
  private static final String LRU =
      "map / ORIGIN/ @plugin=cache_promote.so @pparam=--policy=lru @pparam=--hits=2";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200 | Cache-Control: max-age=100              | A: b                         | HIT
          404 | Cache-Control: MAX-AGE="100"            | A: b                         | HIT
          200 | Expires: Tue, 14 Nov 2023 22:15:00 GMT  | A: b                         | HIT
          200 | Cache-Control: max-age=1, s-maxage=100  | A: b                         | HIT
          200 | Cache-Control: max-age=100, s-maxage=1  | A: b                         | MISS
          200 | Expires: on some day that takes more than sixty-four letters to describe well | A: b | MISS
          200 | Expires: 0                              | A: b                         | MISS
          200 | Cache-Control: max-age=soon             | A: b                         | MISS
          200 | Cache-Control: public                   | A: b                         | MISS
          200 | Cache-Control: max-age=100, private     | A: b                         | MISS
          200 | Cache-Control: max-age=100, no-store    | A: b                         | MISS
          200 | Cache-Control: no-cache, max-age=100    | A: b                         | MISS
          200 | Cache-Control: max-age=100              | Cache-Control: no-store      | MISS
          200 | Cache-Control: max-age=100              | Pragma: no-cache             | MISS
          200 | Cache-Control: max-age=100              | Cache-Control: max-age=5     | MISS
          200 | Cache-Control: max-age=100              | Cache-Control: min-fresh=95  | MISS
          200 | Cache-Control: max-age=5                | Cache-Control: max-stale=9   | HIT
          200 | Cache-Control: max-age=5, must-revalidate | Cache-Control: max-stale   | MISS
          200 | Cache-Control: max-age=100              | Authorization: x             | MISS
          200 | Cache-Control: public, max-age=100      | Authorization: x             | HIT
          """)
  void tenSecondsLater(int status, String responseHeader, String requestHeader, String expected)
      throws IOException {
    start();
    origin.replies(status, "body", responseHeader);

    assertThat(outcome("/a", requestHeader)).isEqualTo("MISS");
    advance(10);

    assertThat(outcome("/a", requestHeader)).isEqualTo(expected);
    assertThat(origin.requests).hasSize(expected.equals("HIT") ? 1 : 2);
  }

  @Test
  void ageAddsTheTimeHereToTheOriginsAndEndsTheLifetime() throws IOException {
    start();
    origin.replies(200, "body", FRESH, "Age: 30", "Set-Cookie: mine");
    RawHttp.Message miss = get("/a");
    advance(69);
    RawHttp.Message hit = get("/a");
    advance(1);

    assertThat(miss.headers())
        .containsEntry("cache-status", "stampede; fwd=uri-miss; fwd-status=200; stored")
        .containsKey("set-cookie");
    assertThat(hit.headers())
        .containsEntry("age", "99")
        .containsEntry("date", NOW)
        .containsEntry("cache-status", "stampede; hit; ttl=1")
        .doesNotContainKey("set-cookie");
    assertThat(hit.body()).isEqualTo("body");
    assertThat(outcome("/a")).isEqualTo("MISS");
  }

  @Test
  void aDefaultTtlStoresWhatStatesNoLifetime() throws IOException {
    defaultTtl = Duration.ofSeconds(5);
    start();
    origin.replies(200, "body");

    assertThat(List.of(outcome("/a"), outcome("/a"))).containsExactly("MISS", "HIT");
    advance(5);
    assertThat(outcome("/a")).isEqualTo("MISS");
  }

  @Test
  void aStaleResponseIsRevalidatedWithoutEarningPromotionAgain() throws IOException {
    start(LRU);
    origin.replies(200, "one", FRESH, "ETag: \"1\"", "Last-Modified: " + NOW, "X-Version: old");
    assertThat(get("/a").header("cache-status")).endsWith("detail=not-promoted");
    get("/a");
    advance(100);
    origin.replies(304, "", FRESH, "X-Version: new");

    RawHttp.Message confirmed = get("/a", "If-None-Match: \"other\"");

    assertThat(origin.lastRequest().headers())
        .containsEntry("if-none-match", "\"1\"")
        .containsEntry("if-modified-since", NOW);
    assertThat(confirmed.body()).isEqualTo("one");
    assertThat(confirmed.header("cache-status")).isEqualTo("stampede; fwd=stale; fwd-status=304");
    assertThat(get("/a").headers()).containsEntry("x-version", "new").containsEntry("age", "0");
    advance(100);
    origin.replies(200, "two", FRESH);
    assertThat(List.of(get("/a").body(), get("/a").body())).containsOnly("two");
    assertThat(origin.requests).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({"HEAD, A: b, 200", "GET, Range: bytes=0-2, 206"})
  void aStaleResponseKeepsItsPlaceThroughARequestThatCannotReplaceIt(
      String method, String header, int status) throws IOException {
    storeAndLetGoStale();
    origin.replies(status, "two", FRESH);

    assertThat(request(method, "/a", header).status()).isEqualTo(status);

    origin.replies(200, "two", FRESH);
    assertThat(List.of(outcome("/a"), outcome("/a"))).containsExactly("MISS", "HIT");
  }

  @Test
  void aStaleResponseKeepsItsPlaceUntilItsReplacementIsWhole() throws IOException {
    storeAndLetGoStale();
    origin.script =
        (request, wire) ->
            wire.send("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n" + RawHttp.lines(FRESH) + "tw");

    try (RawHttp waiting = connect(proxy.address())) {
      waiting.send("GET /a HTTP/1.1\r\nHost: site.test\r\n\r\n");
      waiting.readHead();
      origin.replies(200, "two", FRESH);

      assertThat(List.of(outcome("/a"), outcome("/a"))).containsExactly("MISS", "HIT");
    }
  }

  @ParameterizedTest
  @CsvSource({"Cache-Control: no-store, 3", FRESH + ", 26"})
  void aStaleResponseGoesWhenItsSuccessorCannotBeStored(String header, int length)
      throws IOException {
    cacheBytes = 25;
    storeAndLetGoStale();
    origin.replies(200, "x".repeat(length), header);

    get("/a");

    assertThat(stat("proxy.cache_objects")).isZero();
  }

  private void storeAndLetGoStale() throws IOException {
    start(LRU);
    origin.replies(200, "one", FRESH);
    get("/a");
    get("/a");
    advance(100);
  }

  @Test
  void aConditionalMissIsStoredAndStillAnswered304() throws IOException {
    start();
    origin.replies(200, "body", FRESH, "ETag: W/\"1\"", "Last-Modified: " + NOW);

    assertThat(get("/a", "If-None-Match: \"0\", \"1\"").status()).isEqualTo(304);
    assertThat(get("/a", "If-Modified-Since: " + NOW).status()).isEqualTo(304);
    assertThat(get("/a", "If-Modified-Since: Tue, 14 Nov 2023 22:13:19 GMT").body())
        .isEqualTo("body");
    assertThat(origin.requests)
        .singleElement()
        .matches(request -> request.header("if-none-match") == null);
  }

  @Test
  void variantsAreKeptApart() throws IOException {
    start();
    for (String language : List.of("en", "fr")) {
      origin.replies(200, language, FRESH, "Vary: Accept-Language");
      assertThat(outcome("/a", "Accept-Language: " + language)).isEqualTo("MISS");
    }

    assertThat(get("/a", "accept-language: en").body()).isEqualTo("en");
    assertThat(get("/a").header("cache-status")).contains("fwd=vary-miss");
    origin.replies(200, "any", FRESH, "Vary: *");
    assertThat(List.of(outcome("/b"), outcome("/b"))).containsOnly("MISS");
  }

  @ParameterizedTest
  @CsvSource({
    "bytes=2-4, 206, 234, bytes 2-4/10",
    "bytes=8-, 206, 89, bytes 8-9/10",
    "bytes=-3, 206, 789, bytes 7-9/10",
    "bytes=9-99, 206, 9, bytes 9-9/10",
    "bytes=10-, 416, '', bytes */10",
    "bytes=4-2, 200, 0123456789,",
    "'bytes=0-1,4-5', 200, 0123456789,"
  })
  void rangesAndHeadAreServedFromTheCache(
      String range, int status, String body, String contentRange) throws IOException {
    start();
    origin.replies(200, "0123456789", FRESH, "ETag: \"1\"");
    get("/a");

    RawHttp.Message part = get("/a", "Range: " + range, "If-Range: \"1\"");

    assertThat(part.status()).isEqualTo(status);
    assertThat(part.body()).isEqualTo(body);
    assertThat(part.header("content-range")).isEqualTo(contentRange);
    assertThat(request("HEAD", "/a").header("content-length")).isEqualTo("10");
    assertThat(get("/a", "Range: " + range, "If-Range: \"0\"").status()).isEqualTo(200);
    assertThat(origin.requests).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST", "DELETE", "PURGE"})
  void aWriteOrAPurgeRemovesTheResponse(String method) throws IOException {
    start();
    origin.replies(200, "body", FRESH);
    get("/a");

    assertThat(request(method, "/a").status()).isEqualTo(200);

    assertThat(get("/a", "Cache-Control: only-if-cached").status()).isEqualTo(504);
  }

  @ParameterizedTest
  @CsvSource({"LRU, HIT", "FIFO, MISS"})
  void aFullCacheEvicts(Eviction order, String firstObject) throws IOException {
    cacheBytes = 25;
    eviction = order;
    start();
    origin.replies(200, "0123456789", FRESH);
    for (String path : List.of("/a", "/b", "/a", "/c")) {
      get(path);
    }

    assertThat(List.of(stat("proxy.cache_bytes"), stat("proxy.evictions")))
        .containsExactly(20L, 1L);
    assertThat(outcome("/a")).isEqualTo(firstObject);
    origin.replies(200, "x".repeat(26), FRESH);
    assertThat(List.of(outcome("/big"), outcome("/big"), outcome("/c")))
        .containsExactly("MISS", "MISS", "HIT");
  }

  @ParameterizedTest
  @CsvSource({"'', 3", "@pparam=--internal-enabled, 4"})
  void backgroundRefreshesMeetThePolicyOnlyWhenInternalIsEnabled(String option, long totalRequests)
      throws IOException {
    start(LRU + " @pparam=--stats-enable-with-id=t " + option);
    origin.replies(200, "one", "Cache-Control: max-age=10, stale-while-revalidate=60");
    get("/a");
    get("/a");
    advance(20);
    origin.replies(200, "two", FRESH);

    assertThat(get("/a").body()).isEqualTo("one");

    await().until(() -> stat("proxy.objects_written") == 2);
    assertThat(stat("plugin.cache_promote.t.total_requests")).isEqualTo(totalRequests);
    assertThat(get("/a").body()).isEqualTo("two");
    assertThat(origin.requests).hasSize(3);
  }

  @Test
  void theAdminAddressServesStatsAndMetrics() throws IOException {
    start(LRU + " @pparam=--stats-enable-with-id=a\\b");
    origin.replies(200, "body", FRESH);
    assertThat(List.of(outcome("/a"), outcome("/a"), outcome("/a")))
        .containsExactly("MISS", "MISS", "HIT");
    client.close();
    client = connect(proxy.serveAdmin(Endpoint.parse("127.0.0.1:0")));

    assertThat(get("/stats").body().replaceAll("\\s", ""))
        .contains(
            "\"proxy.hits\":1,",
            "\"proxy.bytes_not_promoted\":4,",
            "\"plugin.cache_promote.a\\\\b.promoted\":1,");
    assertThat(get("/metrics").body())
        .contains(
            "stampede_proxy_hits_total 1",
            "stampede_cache_promote_promoted_total{id=\"a\\\\b\"} 1",
            "# TYPE stampede_cache_promote_lru_size gauge");
    assertThat(get("/other").status()).isEqualTo(404);
  }
}

package dev.stampede.promotion.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The origin holds each request until the test answers it. */
class CollapsingTest extends ProxyFixture {
  private final BlockingQueue<RawHttp> held = new LinkedBlockingQueue<>();
  private final List<RawHttp> clients = new ArrayList<>();

  @BeforeEach
  void holdRequests() {
    collapseWait = Duration.ofMinutes(1);
    origin.script = (request, wire) -> held.add(wire);
  }

  @AfterEach
  void closeClients() throws IOException {
    for (RawHttp each : clients) {
      each.close();
    }
  }

  private RawHttp ask(String... headers) throws IOException {
    RawHttp another = connect(proxy.address());
    clients.add(another);
    another.send("GET /a HTTP/1.1\r\nHost: site.test\r\n" + RawHttp.lines(headers));
    return another;
  }

  private RawHttp nextFetch() throws InterruptedException {
    return Objects.requireNonNull(held.poll(20, TimeUnit.SECONDS));
  }

  /** Starts a fetch with three requests waiting for it. */
  private RawHttp herd(String... headers) throws Exception {
    long before = stat("proxy.collapse_waits");
    ask();
    RawHttp fetch = nextFetch();
    for (int i = 0; i < 3; i++) {
      ask(headers);
    }
    awaitStat("proxy.collapse_waits", before + 3);
    return fetch;
  }

  private void awaitStat(String name, long value) throws InterruptedException {
    for (int i = 0; i < 4_000 && stat(name) != value; i++) {
      Thread.sleep(5);
    }
    assertThat(stat(name)).isEqualTo(value);
  }

  private static void answer(RawHttp fetch, String body, String... headers) throws IOException {
    fetch.send(
        "HTTP/1.1 200 OK\r\nContent-Length: "
            + body.length()
            + "\r\n"
            + RawHttp.lines(headers)
            + body);
  }

  private List<String> bodiesFrom(int first) throws IOException {
    List<String> bodies = new ArrayList<>();
    for (RawHttp each : clients.subList(first, clients.size())) {
      bodies.add(each.read().body());
    }
    return bodies;
  }

  @Test
  void missesShareOneFetchAndLaterOneRevalidation() throws Exception {
    start();
    answer(herd(), "one", FRESH, "ETag: \"1\"", "Set-Cookie: mine");
    RawHttp.Message waited = clients.get(1).read();
    assertThat(waited.header("cache-status")).contains("fwd=uri-miss; collapsed");
    assertThat(waited.header("set-cookie")).isNull();
    assertThat(bodiesFrom(2)).containsExactly("one", "one");

    advance(200);
    herd().send("HTTP/1.1 304 Not Modified\r\n" + RawHttp.lines(FRESH, "ETag: \"1\""));

    assertThat(bodiesFrom(4)).containsExactly("one", "one", "one", "one");
    assertThat(origin.requests).hasSize(2);
    assertThat(stat("proxy.collapsed")).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"private", "no-store", "max-age=0"})
  void aReplyThatServesNobodyElseFreesAllAtOnceAndNobodyWaitsAgain(String control)
      throws Exception {
    start();
    answer(herd(), "0", "Cache-Control: " + control);
    List<RawHttp> fetches = new ArrayList<>(List.of(nextFetch(), nextFetch(), nextFetch()));
    ask();
    fetches.add(nextFetch());
    for (int i = 0; i < 4; i++) {
      answer(fetches.get(i), "" + (i + 1), "Cache-Control: " + control);
    }

    assertThat(bodiesFrom(0)).containsExactlyInAnyOrder("0", "1", "2", "3", "4");
    assertThat(stat("proxy.collapse_waits")).isEqualTo(3);
    assertThat(stat("proxy.collapse_fetches")).isEqualTo(3);
  }

  @Test
  void eachVariantIsFetchedOnce() throws Exception {
    start();
    answer(herd("Accept-Language: fr"), "hello", FRESH, "Vary: Accept-Language");
    answer(nextFetch(), "salut", FRESH, "Vary: Accept-Language");

    assertThat(bodiesFrom(0)).containsExactly("hello", "salut", "salut", "salut");
    assertThat(origin.requests).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "HTTP/1.1 503 Busy\r\nContent-Length: 0\r\n\r\n",
        "HTTP/1.1 200 OK\r\n" + FRESH + "\r\nContent-Length: 9\r\n\r\nhalf"
      })
  void afterAFailedFetchOneOfTheWaitingFetchesForTheRest(String failure) throws Exception {
    start();
    try (RawHttp failing = herd()) {
      failing.send(failure.replace("Busy", "Busy\r\nConnection: close"));
    }
    answer(nextFetch(), "two", FRESH);

    assertThat(bodiesFrom(1)).containsExactly("two", "two", "two");
    assertThat(origin.requests).hasSize(2);
  }

  @Test
  void clientsThatLeaveStrandNobody() throws Exception {
    start();
    herd();
    origin.script = (request, wire) -> answer(wire, "two", FRESH);
    for (int leaving : List.of(1, 0)) {
      clients.get(leaving).socket.setSoLinger(true, 0);
      clients.get(leaving).close();
    }

    assertThat(bodiesFrom(2)).containsExactly("two", "two");
  }

  @Test
  void aSlowFetchIsWaitedForOnlySoLong() throws Exception {
    collapseWait = Duration.ofMillis(50);
    start();
    herd();
    for (RawHttp fetch : List.of(nextFetch(), nextFetch(), nextFetch())) {
      answer(fetch, "own", FRESH);
    }

    assertThat(bodiesFrom(1)).containsExactly("own", "own", "own");
    assertThat(stat("proxy.collapse_timeouts")).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Authorization: Basic eDp5", "Cache-Control: no-cache"})
  void aRequestThatNeedsItsOwnReplyNeverWaits(String header) throws Exception {
    start();
    ask();
    nextFetch();
    ask(header);
    answer(nextFetch(), "own");

    assertThat(bodiesFrom(1)).containsExactly("own");
    assertThat(stat("proxy.collapse_waits")).isZero();
  }

  @Test
  void anObjectThatBecomesCachableIsWaitedForAgain() throws Exception {
    start();
    for (String control : List.of("Cache-Control: no-store", "Cache-Control: max-age=5")) {
      RawHttp asking = ask();
      answer(nextFetch(), "one", control);
      asking.read();
    }
    advance(10);
    answer(herd(), "two", FRESH);

    assertThat(bodiesFrom(2)).containsExactly("two", "two", "two", "two");
  }
}

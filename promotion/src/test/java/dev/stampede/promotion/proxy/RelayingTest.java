package dev.stampede.promotion.proxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelayingTest extends ProxyFixture {
  @Test
  void forwardAndReverseRequestsShareOneObject() throws IOException {
    start("map http://site.test/in/ ORIGIN/out/");
    origin.replies(200, "body", FRESH);

    assertThat(List.of(outcome("http://site.test/in/a?b"), outcome("/in/a?b")))
        .containsExactly("MISS", "HIT");
    assertThat(origin.lastRequest().firstLine()).isEqualTo("GET /out/a?b HTTP/1.1");
    assertThat(origin.lastRequest().header("host")).isEqualTo("127.0.0.1:" + origin.port());
  }

  @Test
  void forwardsOnlyWhatARuleMaps() throws IOException {
    start("map http://site.test/in/ ORIGIN/out/");

    assertThat(get("http://127.0.0.1:" + origin.port() + "/out/a").status()).isEqualTo(404);
    assertThat(get("/elsewhere").status()).isEqualTo(404);
    assertThat(request("CONNECT", "127.0.0.1:" + origin.port()).status()).isEqualTo(403);
    assertThat(get("/in/%2E./private").status()).isEqualTo(400);
    assertThat(origin.connections).isEmpty();
  }

  @Test
  void hopByHopHeadersStopHere() throws IOException {
    start();
    origin.replies(
        200, "body", "Connection: X-Down", "X-Down: 1", "Keep-Alive: timeout=5", "X-Kept: 1");

    RawHttp.Message reply =
        get(
            "/a",
            "Connection: X-Up",
            "X-Up: 1",
            "Proxy-Authorization: x",
            "TE: trailers",
            "X-Kept: 1");

    assertThat(origin.lastRequest().headers()).containsOnlyKeys("host", "via", "x-kept");
    assertThat(reply.headers())
        .containsOnlyKeys("content-length", "date", "via", "x-kept", "x-cache", "cache-status");
  }

  @Test
  void aRequestThatComesRoundAgainIsRefused() throws IOException {
    start();
    origin.replies(200, "body");

    assertThat(get("/b", "Via: " + get("/a").header("via")).status()).isEqualTo(508);
  }

  @Test
  void pipelinedRequestsAreAnsweredInOrderOverOneOriginConnection() throws IOException {
    start();
    origin.script =
        (request, wire) ->
            wire.send(
                "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n"
                    + RawHttp.lines(FRESH)
                    + request.firstLine().substring(4, 6));
    List<String> paths = List.of("/a", "/b", "/a", "/c", "/b");

    client.send(
        String.join(
            "",
            paths.stream().map(path -> "GET " + path + " HTTP/1.1\r\nHost: a\r\n\r\n").toList()));
    client.socket.shutdownOutput();

    for (String path : paths) {
      assertThat(client.read().body()).isEqualTo(path);
    }
    assertThat(client.in.read()).isEqualTo(-1);
    assertThat(origin.connections).hasSize(1);
  }

  @Test
  void anOriginThatDropsAnIdleConnectionIsAskedAgain() throws IOException {
    start();
    origin.replies(200, "body");
    get("/a");
    ScriptedOrigin.Script normal = origin.script;
    origin.script =
        (request, wire) -> {
          origin.script = normal;
          wire.close();
        };

    assertThat(get("/a").body()).isEqualTo("body");
    assertThat(origin.connections).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Transfer-Encoding: chunked\r\n\r\n2\r\nbo\r\n2\r\ndy\r\n0\r\n\r\n", "\r\nbody"})
  void bodiesOfUnknownLengthAreRelayedAndStored(String rest) throws IOException {
    start();
    origin.script =
        (request, wire) -> {
          wire.send("HTTP/1.1 103 Early Hints\r\n\r\nHTTP/1.1 200 OK\r\n" + FRESH + "\r\n" + rest);
          wire.close();
        };

    assertThat(get("/a").status()).isEqualTo(103);
    assertThat(client.read().body()).isEqualTo("body");
    assertThat(get("/a").headers())
        .containsEntry("x-cache", "HIT")
        .containsEntry("content-length", "4");
    client.send("GET /b HTTP/1.0\r\nConnection: keep-alive\r\n\r\n");
    assertThat(client.readHead().header("connection")).isEqualTo("close");
    assertThat(client.in).hasContent("body");
  }

  @Test
  void requestBodiesReachTheOrigin() throws IOException {
    start();
    origin.replies(201, "");
    String large = "x".repeat(3 << 20);

    client.send(
        "PUT /a HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: "
            + large.length()
            + "\r\n\r\n");
    assertThat(client.readHead().status()).isEqualTo(100);
    client.send(
        large
            + "POST /a HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n0\r\n\r\n");

    assertThat(List.of(client.read().status(), client.read().status())).containsOnly(201);
    assertThat(origin.requests)
        .extracting(request -> request.body().length())
        .containsExactly(large.length(), 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "ERROR\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: x\r\n\r\n",
        "HTTP/1.1 200 OK\r\nCut"
      })
  void aBrokenOriginIs502(String answer) throws IOException {
    start();
    origin.script =
        (request, wire) -> {
          wire.send(answer);
          wire.close();
        };

    assertThat(get("/a").status()).isEqualTo(502);
    origin.close();
    assertThat(get("/a").body()).contains("cannot be reached");
  }

  @Test
  void aSilentOriginIs504() throws IOException {
    originTimeout = Duration.ofMillis(100);
    start();

    assertThat(get("/a").status()).isEqualTo(504);
  }

  @Test
  void aTruncatedBodyIsNeitherCompletedNorStored() throws IOException {
    start();
    origin.script =
        (request, wire) -> {
          wire.send("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n" + RawHttp.lines(FRESH) + "body");
          wire.close();
        };

    assertThatThrownBy(() -> get("/a")).isInstanceOf(EOFException.class);
    assertThat(stat("proxy.cache_objects")).isZero();
  }

  @Test
  void aClientThatDoesNotReadHoldsTheOriginBack() throws IOException {
    start();
    String megabyte = "x".repeat(1 << 20);
    AtomicLong sent = new AtomicLong();
    origin.script =
        (request, wire) -> {
          wire.send("HTTP/1.1 200 OK\r\nContent-Length: " + (128 << 20) + "\r\n\r\n");
          while (sent.incrementAndGet() <= 128) {
            wire.send(megabyte);
          }
        };
    client.send("GET /a HTTP/1.1\r\nHost: a\r\n\r\n");
    client.readHead();

    await().during(Duration.ofMillis(700)).until(() -> sent.get() < 64);

    client.in.skipNBytes(128 << 20);
    assertThat(stat("proxy.origin_bytes")).isEqualTo(128 << 20);
  }

  @Test
  void aLargeHitIsSentWhole() throws IOException {
    start();
    String large = "0123456".repeat(2_000_000);
    origin.replies(200, large, FRESH);
    get("/a");

    RawHttp.Message hit = get("/a");

    assertThat(hit.header("x-cache")).isEqualTo("HIT");
    assertThat(hit.body().equals(large)).isTrue();
  }

  @Test
  void aMalformedRequestIs400AndEndsTheConnection() throws IOException {
    start();

    client.send("POST /a HTTP/1.1\r\nHost: a\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\n");

    assertThat(client.read().status()).isEqualTo(400);
    assertThat(client.in.read()).isEqualTo(-1);
  }
}

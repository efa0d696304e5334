package dev.stampede.servers.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.Draft;
import dev.stampede.document.Surroundings;
import dev.stampede.document.Yaml;
import dev.stampede.protocols.transport.Transport;
import dev.stampede.units.Endpoint;
import dev.stampede.world.OriginSetup;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.Socket;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OriginTest {
  private static final String CACHABLE = "/Polygraph/w/t00c/_0000000000000001";
  private static final Clock CLOCK =
      Clock.fixed(Instant.parse("2024-03-05T10:20:30Z"), ZoneOffset.UTC);

  private Transport transport = Transport.best();
  private Origin origin;

  private void start(String yaml) {
    OriginSetup setup =
        new Draft(Yaml.parse(yaml, "origin.yaml"), Surroundings.NONE).bind(OriginSetup.class);
    origin =
        Origin.start(
            List.of(new Endpoint("127.0.0.1", 0)),
            setup,
            new Origin.Hosting(transport, 1, null, OriginObserver.NONE, CLOCK));
  }

  @AfterEach
  void stop() {
    if (origin != null) {
      origin.close();
    }
  }

  private Socket send(String requests) throws IOException {
    Socket socket = new Socket(origin.address().host(), origin.address().port());
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(requests.getBytes(ISO_8859_1));
    return socket;
  }

  private static String rest(Socket socket) throws IOException {
    try (socket) {
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  private String get(String path, String headers) throws IOException {
    return rest(send("GET " + path + " HTTP/1.1\r\n" + headers + "Connection: close\r\n\r\n"));
  }

  private static String body(String reply) {
    return reply.substring(reply.indexOf("\r\n\r\n") + 4);
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group).toList();
  }

  @Test
  void repliesCarryTheManualsHeadersAndEchoTheTransaction() throws IOException {
    start("contents: {size: 5000}");

    assertThat(get("http://anywhere:1" + CACHABLE, "x-xact: abc\r\n"))
        .startsWith("HTTP/1.1 200 OK\r\nDate: Tue, 05 Mar 2024 10:20:30 GMT\r\n")
        .contains("Cache-Control: public,max-age=31536000\r\n", "X-Xact: abc\r\n")
        .contains("Expires: Wed, 05 Mar 2025 10:20:30 GMT\r\n", "Content-Length: 5000\r\n")
        .endsWith(body(get(CACHABLE, "")));
    assertThat(body(get(CACHABLE, ""))).hasSize(5_000).isNotEqualTo(body(get(CACHABLE + "?x", "")));
    assertThat(get(CACHABLE.replace("t00c", "t00u"), ""))
        .contains("Cache-Control: private,no-cache\r\nPragma: no-cache\r\n")
        .doesNotContain("Expires");
  }

  @Test
  void anyOtherPathGetsASmallCachablePage() throws IOException {
    start("{}");

    assertThat(get("/", "")).startsWith("HTTP/1.1 200").contains("public").hasSizeLessThan(400);
    assertThat(get(CACHABLE.replace("t00", "t05"), "")).startsWith("HTTP/1.1 404");
    assertThat(origin.answered()).isEqualTo(1);
  }

  @Test
  void theLifeCycleDecidesValidatorsAndNotModified() throws IOException {
    start("contents: {life_cycle: {length: 1h, birthday: 0s}}");

    assertThat(get(CACHABLE, "If-Modified-Since: Tue, 05 Mar 2024 09:59:59 GMT\r\n"))
        .startsWith("HTTP/1.1 200")
        .contains("Last-Modified: Tue, 05 Mar 2024 10:00:00 GMT", "Cache-Control: public\r\n")
        .contains("Expires: Tue, 05 Mar 2024 11:00:00 GMT");
    assertThat(get(CACHABLE, "If-Modified-Since: Tue, 05 Mar 2024 10:00:00 GMT\r\n"))
        .startsWith("HTTP/1.1 304")
        .endsWith("\r\n\r\n");
  }

  @Test
  void containersEmbedObjectsAndCarryTheirChecksum() throws Exception {
    start(
        "contents: [{size: 200KB, checksum: 100%, embeds: {image: 1}, embedded_count: 3},"
            + " {name: image, size: 77, mime_type: image/gif, extensions: {.gif: 1}}]");
    String page = get(CACHABLE, "");
    List<String> images = all("/Polygraph/w/t01c/_\\w{16}\\.gif", body(page));
    byte[] md5 = MessageDigest.getInstance("MD5").digest(body(page).getBytes(ISO_8859_1));

    assertThat(page).contains("Content-MD5: " + Base64.getEncoder().encodeToString(md5));
    assertThat(images).hasSize(3).doesNotHaveDuplicates();
    assertThat(get(images.get(0), "")).contains("Content-Type: image/gif", "Content-Length: 77");
  }

  @Test
  void requestsMayBePipelinedAndSplitAnywhere() throws IOException {
    start("{connection_uses: 4, think_time: 1ms}");
    String requests =
        "POST / HTTP/1.1\r\nX-Xact: 1\r\nExpect: 100-continue\r\nContent-Length: 5\r\n\r\nGET /"
            + "PUT / HTTP/1.1\r\nX-Xact: 2\r\nTransfer-Encoding: chunked\r\n\r\n"
            + "3;x=y\r\nabc\r\n0\r\nTrailer: z\r\n\r\n"
            + "\r\nHEAD / HTTP/1.0\nX-Xact: 3\nConnection: Keep-Alive\n\n"
            + "GET / HTTP/1.1\r\nX-Xact: 4\r\n\r\n";
    String whole = rest(send(requests));
    Socket dribble = send("");
    dribble.setTcpNoDelay(true);
    for (byte letter : requests.getBytes(ISO_8859_1)) {
      dribble.getOutputStream().write(letter);
    }

    assertThat(all("X-Xact: \\d|100 Continue|close", whole))
        .containsExactly(
            "100 Continue", "X-Xact: 1", "X-Xact: 2", "X-Xact: 3", "X-Xact: 4", "close");
    assertThat(all("origin server", whole)).hasSize(3);
    assertThat(rest(dribble)).isEqualTo(whole);
  }

  @ParameterizedTest
  @EnumSource
  void aBodyLongerThanTheSocketsBuffersArrivesWhole(Transport each) throws IOException {
    Assumptions.assumeTrue(each.available(), each + " does not load here");
    transport = each;
    start("contents: {size: 20MB}");

    assertThat(body(get(CACHABLE, "")).length()).isEqualTo(20 << 20);
  }

  @Test
  void aClientThatHasStoppedSendingStillGetsItsReply() throws IOException {
    start("think_time: 50ms");
    Socket socket = send("GET / HTTP/1.1\r\n\r\n");
    socket.shutdownOutput();

    assertThat(rest(socket)).startsWith("HTTP/1.1 200");
  }

  @Test
  void badRequestsAreRefused() throws IOException {
    start("{}");

    assertThat(rest(send("get key\r\n\r\n"))).startsWith("HTTP/1.1 400");
    assertThat(get("/", "Content-Length: -1\r\n")).startsWith("HTTP/1.1 400");
    assertThat(rest(send("G".repeat(RequestHead.LONGEST)))).startsWith("HTTP/1.1 431");
  }

  @Test
  void anIdleConnectionIsClosed() throws IOException {
    start("{idle_connection_timeout: 50ms, http_version: 1.0, accept_limit: 1}");

    assertThat(rest(send(""))).isEmpty();
  }

  @Test
  void thinkingHoldsNoThread() throws IOException {
    start("think_time: 1s");
    int threads = ManagementFactory.getThreadMXBean().getThreadCount();
    long began = System.nanoTime();
    List<Socket> sockets = new ArrayList<>();
    for (int i = 0; i < 2_000; i++) {
      sockets.add(send("GET / HTTP/1.0\r\n\r\n"));
    }

    assertThat(ManagementFactory.getThreadMXBean().getThreadCount()).isLessThan(threads + 5);
    for (Socket socket : sockets) {
      assertThat(rest(socket)).startsWith("HTTP/1.1 200");
      assertThat(System.nanoTime() - began).isGreaterThan(1_000_000_000L);
    }
  }

  @Test
  void aTakenPortIsNamed() {
    start("{}");

    assertThatThrownBy(() -> Origin.start(origin.address()).close())
        .hasMessageContaining("cannot listen on " + origin.address())
        .hasMessageContaining("in use");
  }
}

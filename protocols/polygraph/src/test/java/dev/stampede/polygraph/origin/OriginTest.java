package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.transport.Transport;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.net.Socket;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OriginTest {
  private static final String CACHABLE = "/Polygraph/w/t00c/_0000000000000001";
  private static final Clock CLOCK =
      Clock.fixed(Instant.parse("2024-03-05T10:20:30Z"), ZoneOffset.UTC);

  private Transport transport = Transport.best();
  private OriginObserver observer = OriginObserver.NONE;
  private Origin origin;

  private void start(String yaml) {
    OriginSetup setup =
        new PlanBuilder(Yaml.parse(yaml, "origin.yaml"), BindContext.NONE).bind(OriginSetup.class);
    origin =
        Origin.start(
            List.of(new Endpoint("127.0.0.1", 0)),
            setup,
            new Origin.Hosting(transport, 1, null, observer, CLOCK));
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
    return rest(
        send("GET " + path + " HTTP/1.1\r\nHost: a\r\n" + headers + "Connection: close\r\n\r\n"));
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
    assertThat(get(CACHABLE, "If-Modified-Since: " + "no date ".repeat(20) + "\r\n"))
        .startsWith("HTTP/1.1 200");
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

  @ParameterizedTest
  @CsvSource({"0-9, 0, 10", "20-4999, 20, 5000", "5000-, 5000, 200000", "-7, 199993, 200000"})
  void aRangeIsThatPartOfTheWholeBody(String range, int start, int end) throws IOException {
    start(
        "contents: [{size: 200000, checksum: 100%, embeds: {image: 1}, embedded_count: 3},"
            + " {name: image}]");

    for (String path : List.of(CACHABLE, "/bytes/200000")) {
      String part = get(path, "Range: bytes=" + range + "\r\n");

      assertThat(part.substring(0, part.indexOf("\r\n\r\n") + 2))
          .startsWith("HTTP/1.1 206")
          .contains("Content-Range: bytes " + start + "-" + (end - 1) + "/200000\r\n")
          .contains("Content-Length: " + (end - start) + "\r\n")
          .doesNotContain("Content-MD5");
      assertThat(body(part)).isEqualTo(body(get(path, "")).substring(start, end));
    }
  }

  @Test
  void aRangeOutsideTheObjectIsRefusedAndOthersThatCannotBeMetAreIgnored() throws IOException {
    start("contents: {size: 100}");

    assertThat(get(CACHABLE, "Range: bytes=100-\r\n"))
        .startsWith("HTTP/1.1 416")
        .contains("Content-Range: bytes */100\r\n")
        .endsWith("\r\n\r\n");
    assertThat(body(get(CACHABLE, "Range: bytes=0-1,5-6\r\n"))).hasSize(100);
    assertThat(body(get(CACHABLE, "Range: bytes=0-1\r\nIf-Range: \"a\"\r\n"))).hasSize(100);
  }

  @Test
  void aSizedBodyDoesNotDependOnWhatWasServedBefore() throws IOException {
    start("contents: {life_cycle: {length: 1h}}");
    String before = body(get("/bytes/100", ""));
    get(CACHABLE, "");

    assertThat(body(get("/bytes/100", ""))).hasSize(100).isEqualTo(before);
  }

  @Test
  void requestsMayBePipelinedAndSplitAnywhere() throws IOException {
    start("{connection_uses: 4, think_time: 1ms}");
    String requests =
        "POST / HTTP/1.1\r\nHost: a\r\nX-Xact: 1\r\nExpect: 100-continue\r\nContent-Length: 5\r\n\r\nGET /"
            + "PUT / HTTP/1.1\r\nHost: a\r\nX-Xact: 2\r\nTransfer-Encoding: chunked\r\n\r\n"
            + "3;x=y\r\nabc\r\n0\r\nTrailer: z\r\n\r\n"
            + "\r\nHEAD / HTTP/1.0\nX-Xact: 3\nConnection: Keep-Alive\n\n"
            + "GET / HTTP/1.1\r\nHost: a\r\nX-Xact: 4\r\n\r\n";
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
    Socket socket = send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
    socket.shutdownOutput();

    assertThat(rest(socket)).startsWith("HTTP/1.1 200");
  }

  @ParameterizedTest
  @EnumSource
  void aClientThatHasStoppedSendingGetsAllOfLongReplies(Transport each) throws IOException {
    Assumptions.assumeTrue(each.available(), each + " does not load here");
    transport = each;
    start("{}");
    String requests = "GET /bytes/20000000 HTTP/1.1\r\nHost: a\r\n\r\n".repeat(2);
    long whole =
        2L
                * rest(send(
                        "HEAD /bytes/20000000 HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n"))
                    .replace("close", "keep-alive")
                    .length()
            + 40_000_000;

    for (int i = 0; i < 5; i++) {
      try (Socket socket = send(requests)) {
        socket.shutdownOutput();
        assertThat(socket.getInputStream().transferTo(OutputStream.nullOutputStream()))
            .isEqualTo(whole);
      }
    }
  }

  /** The origin's one thread is held in its first connection while ten more queue up. */
  @ParameterizedTest
  @CsvSource({"EPOLL, 1", "NIO, 1", "NIO, 10"})
  void theAcceptLimitLetsRepliesInBetweenNewConnections(Transport each, int limit)
      throws IOException {
    Assumptions.assumeTrue(each.available(), each + " does not load here");
    CompletableFuture<Void> held = new CompletableFuture<>();
    CompletableFuture<Void> queued = new CompletableFuture<>();
    Queue<String> events = new ConcurrentLinkedQueue<>();
    transport = each;
    observer =
        new OriginObserver() {
          @Override
          public void opened() {
            if (!held.complete(null)) {
              events.add("o");
            }
            queued.join();
          }

          @Override
          public void replied(long nanos, long bytes) {
            events.add("r");
          }
        };
    start("accept_limit: " + limit);
    List<Socket> sockets = new ArrayList<>();
    for (int i = 0; i <= 10; i++) {
      sockets.add(send("GET / HTTP/1.0\r\n\r\n"));
      held.join();
    }
    queued.complete(null);
    for (Socket socket : sockets) {
      rest(socket);
    }

    assertThat(all("o+", String.join("", events)).stream().mapToInt(String::length).max().orElse(0))
        .as("connections accepted in a row, in %s", events)
        .isBetween(limit - 1, limit + 1);
  }

  @Test
  void anAcceptLimitIsRefusedWhereItWouldDoNothing() {
    transport = Transport.IO_URING;

    assertThatThrownBy(() -> start("accept_limit: 1")).hasMessageContaining("epoll or nio");
  }

  @Test
  void badRequestsAreRefused() throws IOException {
    start("{}");

    assertThat(rest(send("get key\r\n\r\n"))).startsWith("HTTP/1.1 400");
    assertThat(get("/", "Content-Length: -1\r\n")).startsWith("HTTP/1.1 400");
    assertThat(rest(send("G".repeat(RequestHead.LONGEST)))).startsWith("HTTP/1.1 414");
    assertThat(rest(send("G\n" + "h".repeat(RequestHead.LONGEST - 2)))).startsWith("HTTP/1.1 431");
  }

  @Test
  void anIdleConnectionIsClosed() throws IOException {
    start("{idle_connection_timeout: 50ms, http_version: 1.0}");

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

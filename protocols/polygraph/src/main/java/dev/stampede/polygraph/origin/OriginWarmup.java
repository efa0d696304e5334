package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.polygraph.world.ReplyRules;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks a short-lived origin on loopback for a moment, once in a JVM. Otherwise a run's first misses
 * would wait for the origin's classes to load, and that would pass for the cache's latency.
 */
final class OriginWarmup {
  private static final Duration LONGEST = Duration.ofMillis(300);
  private static final int PATIENCE_MILLIS = 5_000;
  private static final AtomicBoolean DONE = new AtomicBoolean();

  /** Each kind of object, in both variants, and a revalidation. */
  private static final String REQUESTS =
      Stream.of("/catalogue/warm/1.0/9000.bin", "/warm/up/t00c/_0000000000000001", "/bytes/500")
          .flatMap(
              path ->
                  Stream.of(
                          "X-Xact: 1",
                          "Accept-Encoding: gzip",
                          "If-Modified-Since: Sat, 01 Jan 2000 00:00:00 GMT")
                      .map(
                          header ->
                              "GET " + path + " HTTP/1.1\r\nHost: warm\r\n" + header + "\r\n\r\n"))
          .collect(Collectors.joining());

  private OriginWarmup() {}

  /** Takes no longer than the limit, if there is one, beyond its first round. This blocks. */
  static void runOnce(ReplyRules rules, Origin.Hosting hosting, @Nullable Duration limit) {
    if (Duration.ZERO.equals(limit) || DONE.getAndSet(true)) {
      return;
    }
    long end =
        System.nanoTime()
            + Math.min(LONGEST.toNanos(), requireNonNullElse(limit, LONGEST).toNanos());
    OriginSetup usual = OriginSetup.defaults();
    byte[] requests = REQUESTS.repeat(10).getBytes(US_ASCII);
    try (Origin origin =
        Origin.start(
            List.of(new Endpoint("127.0.0.1", 0)),
            new OriginSetup(usual.contents(), usual.behaviour(), rules),
            hosting)) {
      do {
        ask(origin.address(), requests);
      } while (System.nanoTime() - end < 0);
    } catch (IOException | InputException e) {
      // A warm-up that fails is only a slower start.
    }
  }

  private static void ask(Endpoint origin, byte[] requests) throws IOException {
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(new InetSocketAddress(origin.host(), origin.port()), PATIENCE_MILLIS);
      socket.setSoTimeout(PATIENCE_MILLIS);
      socket.getOutputStream().write(requests);
      socket.shutdownOutput();
      socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    }
  }
}

package dev.stampede.cli.polygraph;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.cli.fixture.Run;
import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.polygraph.origin.OriginObserver;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.testing.Ports;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.Spawned;
import dev.stampede.transport.Transport;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** What the tests of Polygraph's commands share. Options are written as one string of words. */
final class RobotRig {
  static final String SECTION = "--set workloads.0.polygraph.";

  private RobotRig() {}

  static Origin origin(String yaml) {
    return origin(yaml, Clock.systemUTC());
  }

  static Origin origin(String yaml, Clock clock) {
    return Origin.start(
        List.of(new Endpoint("127.0.0.1", 0)),
        new PlanBuilder(Yaml.parse(yaml, "origin"), BindContext.NONE).bind(OriginSetup.class),
        new Origin.Hosting(Transport.best(), 1, null, OriginObserver.NONE, clock));
  }

  static Run polyclt(Path directory, Object origin, String options) {
    return Run.load(directory, words("polyclt --origin " + origin + " " + options));
  }

  static Run command(String line) {
    return Run.command(words(line));
  }

  /** A command that runs on a thread of its own. */
  static CompletableFuture<Run> inBackground(String line) {
    return CompletableFuture.supplyAsync(() -> command(line), task -> new Thread(task).start());
  }

  /** A polysrv in this process, which listens by the time this returns. */
  record Server(int port, CompletableFuture<Run> run) {
    static Server start(String options) {
      int port = Ports.free();
      Server server =
          new Server(port, inBackground("polysrv --threads 1 --port " + port + " " + options));
      Awaitility.await()
          .atMost(Spawned.PATIENCE)
          .pollInterval(Duration.ofMillis(10))
          .ignoreExceptions()
          .until(
              () -> {
                if (!server.run.isDone()) {
                  new Socket(InetAddress.getLoopbackAddress(), port).close();
                }
                return true;
              });
      return server;
    }

    String address() {
      return "127.0.0.1:" + port;
    }
  }

  /** The whole reply to a request whose connection then closes. */
  static String exchange(int port, String request) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      ScriptedServer.write(socket, request);
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  /** The first group of each match. */
  static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.MULTILINE)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  static Object[] words(String line) {
    return Stream.of(line.strip().split(" +")).toArray();
  }
}

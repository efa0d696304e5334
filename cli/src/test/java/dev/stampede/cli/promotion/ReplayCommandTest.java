package dev.stampede.cli.promotion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.results.store.SavedRun;
import dev.stampede.testing.RealNginx;
import dev.stampede.testing.RemapRules;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
  @TempDir Path directory;

  @Test
  void twoNodesSendEveryLineExactlyOnceOverTwoPhases() throws IOException {
    List<String> paths = IntStream.range(0, 9_001).mapToObj(line -> "/" + line).toList();
    Files.write(directory.resolve("urls.txt"), paths);
    try (RealNginx nginx = RealNginx.start(directory, "", "return 200 ok;")) {
      Path plan =
          Files.writeString(
              directory.resolve("plan.yaml"),
              """
              workloads: [{concurrency: 5, replay: {url: '%s', file: urls.txt, pipeline: 2}}]
              phases: [{name: first, requests: 1003}, {name: rest, requests: 7998}]
              """
                  .formatted(nginx.url("/")));

      Run run = Run.load(directory, "run", plan, "--nodes", 2).expectExit(0);

      assertThat(
              nginx.awaitRequests(paths.size()).stream()
                  .map(line -> line.split(" ", -1)[1])
                  .sorted()
                  .toList())
          .isEqualTo(paths.stream().sorted().toList());
      assertThat(run.result().nodes())
          .hasSize(2)
          .allMatch(node -> node.figures().completed() > 3_500);
      assertThat(SavedRun.open(run.directory()).plan().workloads().get(0).traffic().describe())
          .contains("urls.txt");
    }
  }

  @Test
  void aLogsMethodsHostsRangesAndErrorsAreKept() throws IOException {
    Path log =
        Files.writeString(
            directory.resolve("access.log"),
            """
            1.0 0 ::1 TCP_MISS/200 9 HEAD http://a.test/é - NONE/- -
            2.0 0 ::1 TCP_MISS/200 9 POST http://a.test/form - NONE/- -
            3.0 0 ::1 TCP_MISS/206 100 GET http://b.test:81/film - NONE/- -
            4.0 0 ::1 TCP_MISS/404 0 GET http://a.test/gone - NONE/- -
            """);
    List<String> heads = new CopyOnWriteArrayList<>();
    try (ScriptedServer proxy =
        new ScriptedServer(
            socket -> {
              for (String reply :
                  List.of(
                      "200 OK\r\nContent-Length: 9\r\n\r\n",
                      "206 Part\r\nContent-Range: bytes 0-0/1\r\nContent-Length: 1\r\n\r\nx",
                      "404 Gone\r\nContent-Length: 0\r\n\r\n")) {
                heads.add(ScriptedServer.readHead(socket.getInputStream()).strip());
                ScriptedServer.write(socket, "HTTP/1.1 " + reply);
              }
            })) {
      Run run =
          Run.load(
                  directory, "replay", proxy.url(), "--trace", log, "--embed", "--forward", "-c", 1)
              .expectExit(0);

      assertThat(heads)
          .map(head -> head.replaceFirst("\r\nUser-Agent: stampede/\\S+$", ""))
          .containsExactly(
              "HEAD http://a.test/%C3%A9 HTTP/1.1\r\nHost: a.test",
              "GET http://b.test:81/film HTTP/1.1\r\nHost: b.test:81\r\nRange: bytes=0-99",
              "GET http://a.test/gone HTTP/1.1\r\nHost: a.test");
      assertThat(run.total().completed()).isEqualTo(3);
      assertThat(run.err()).contains("leaves out 1 request");
    }
  }

  @Test
  void aReplayThroughTheProxyMatchesTheSimulationOfItsPlan() throws IOException {
    Path trace =
        Files.write(
            directory.resolve("ids"),
            new SplittableRandom(8)
                .doubles(2_000)
                .mapToInt(u -> (int) Math.pow(5_000, u))
                .mapToObj(id -> "0 " + id + " " + (100 + id % 17 * 300))
                .toList());
    try (Origin origin = Origin.start(Promoting.ANY_PORT);
        ProxyServer proxy =
            Promoting.proxy(
                RemapRules.promoting("/", "http://" + origin.address(), "--policy=lru --hits=2"),
                100 << 10)) {
      Run run =
          Run.load(
                  directory,
                  "replay",
                  "http://" + proxy.address() + "/bytes/{size}{path}",
                  "--trace",
                  trace,
                  "-c",
                  1)
              .expectExit(0);

      SweepReport.Setting predicted =
          Promoting.simulate(run.directory().resolve("plan.yaml"), "--hits=2", "--cache-size=100KB")
              .settings()
              .get(1);

      assertThat(predicted.evictions()).isPositive();
      assertThat(run.total().hitRatio()).isEqualTo(predicted.hitRatio());
      assertThat(run.total().byteHitRatio()).isEqualTo(predicted.byteHitRatio());
    }
  }

  @Test
  void aTraceThatCannotBeReplayedIsRefusedBeforeAnyTraffic() throws IOException {
    Path urls = Files.writeString(directory.resolve("urls"), "/a\n");
    try (Origin origin = Origin.start(Promoting.ANY_PORT)) {
      String url = "http://" + origin.address();

      assertThat(
              Run.load(directory, "replay", url + "/{size}", "--trace", urls).expectExit(2).err())
          .contains("records no sizes");
      assertThat(Run.load(directory, "replay", url + "/{id}", "--trace", urls).expectExit(2).err())
          .contains("{path} and {size}");
      assertThat(Run.load(directory, "replay", url, "--trace", "missing").expectExit(2).err())
          .contains("no such file");
      assertThat(origin.answered()).isZero();
    }
  }
}

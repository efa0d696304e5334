package dev.stampede.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import dev.stampede.cli.console.Summary;
import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.results.RunEvents;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.store.SavedRun;
import dev.stampede.testing.RealNginx;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One cluster of real processes goes through every fault, and must run again after each. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(400)
class StandingClusterTest {
  private Path home;
  private RealNginx nginx;
  private TestCluster cluster;

  @BeforeAll
  void start(@TempDir Path directory) throws IOException {
    home = directory;
    nginx = RealNginx.start(home, "", "location / { return 200 ok; }");
    cluster = new TestCluster(home);
  }

  @BeforeEach
  void mend() {
    cluster.mend();
  }

  @AfterAll
  void stop() {
    Stream.ofNullable(cluster).forEach(TestCluster::close);
    Stream.ofNullable(nginx).forEach(RealNginx::close);
  }

  @Test
  void runsInARowAreExactAndSharedByWeight() {
    Run closed = cluster.load("http", nginx.url("/closed"), "--requests", 1_003).expectExit(0);
    Run open =
        cluster
            .load("http", nginx.url("/open"), "--requests", 400, "--rate", "1000/s")
            .expectExit(0);

    assertServed("/closed", closed, 1_003);
    assertServed("/open", open, 400);
    assertThat(open.result().nodes())
        .extracting(node -> node.figures().completed())
        .containsExactly(100L, 100L, 200L);
    assertThat(open.out()).contains(Summary.of(open.result()));
    assertThat(open.directory().resolve("intervals.jsonl")).isNotEmptyFile();
  }

  @Test
  void aRunIdSendsItsLoadOnceAndItsLargeBodyAndSecretTravel() throws IOException {
    Files.writeString(home.resolve("body"), "x".repeat(600_000));
    Path plan =
        plan(
            "{http: {url: '%s', method: POST, body: {file: body}, headers: {X-Test: {secret: hunter2hunter2, shown: '${PASS}'}}}}"
                .formatted(nginx.url("/once")),
            "requests: 4");

    Run first = cluster.load("run", plan, "--run-id", "once").expectExit(0);
    Run again = cluster.load("run", plan, "--run-id", "once").expectExit(0);

    assertServed("/once", again, 4);
    assertThat(again.json()).isEqualTo(first.json());
    assertThat(nginx.awaitRequests(0)).anyMatch(line -> line.endsWith("600000 hunter2hunter2"));
    try (Stream<Path> files = Files.list(cluster.runs().resolve("once"))) {
      assertThat(files)
          .allSatisfy(file -> assertThat(file).content(UTF_8).doesNotContain("hunter2"));
    }
    assertThat(cluster.logs())
        .doesNotContain("hunter2", Files.readString(home.resolve("certs/client/token")).strip());
  }

  @Test
  void aDetachedRunChangesItsRateAndStops() {
    String id =
        cluster
            .command(
                "http", nginx.url("/detached"), "--rate", "8/s", "--duration", "1h", "--detach")
            .expectExit(0)
            .out()
            .strip();
    awaitServed("/detached", 1);

    Instant before = Instant.now();
    cluster.command("rate", "400/s").expectExit(0);
    awaitServed("/detached", served("/detached") + 200);
    Instant after = Instant.now();
    // The old rate would take longer for so many than the test waits.
    awaitServed("/detached", 800);
    assertThat(cluster.command("stop").expectExit(0).out()).contains(id, "aborted");

    RunResult result = fetch(id, 3).result();
    assertThat(result.stop()).isEqualTo(Stop.INTERRUPTED);
    assertThat(result.rateChanges()).extracting(RunEvents.RateChange::rate).containsExactly(400.0);
    // Both started and at_seconds are cut to whole milliseconds.
    long atMillis = Math.round(1e3 * result.rateChanges().get(0).atSeconds());
    assertThat(Instant.parse(result.started()).plusMillis(atMillis))
        .isBetween(before.minusMillis(2), after);
    assertAccounted("/detached", result);
  }

  @Test
  void aRunGoesOnWhenItsClientDies() {
    try (Spawned client =
        StampedeProcess.start(
            home,
            cluster.aimed(
                "http",
                nginx.url("/orphan"),
                "--rate",
                "100/s",
                "--requests",
                200,
                "--max-lag",
                "30s",
                "--run-id",
                "orphan"))) {
      client.awaitOutput("Running");
    }

    assertServed("/orphan", fetch("orphan", 0), 200);
  }

  @Test
  void tooFewNodesSendNothing() {
    Run run = cluster.load("http", nginx.url("/few"), "--nodes", 4, "--wait", "1s").expectExit(3);

    assertThat(run.result().reasons().get(0)).contains("of 4 nodes joined within 1s");
    assertThat(served("/few")).isZero();
  }

  @Test
  void aKilledNodeAbortsTheRun() {
    CompletableFuture<Run> run = underWay("/killed", "--duration", "1h");
    cluster.node("b").close();

    RunResult result = run.join().expectExit(3).result();
    assertThat(result.stop()).isEqualTo(Stop.NODE_LOST);
    assertThat(result.nodes())
        .extracting(RunResult.NodeResult::lost)
        .containsExactly(false, true, false);
    assertRunsAgain();
  }

  @Test
  void theLastNodeFinishesTheGoalOfTwoThatWereKilled() {
    CompletableFuture<Run> run =
        underWay("/most", "--requests", 2_000, "--on-node-loss", "continue");
    cluster.node("b").close();
    cluster.node("c").close();

    RunResult result = run.join().expectExit(4).result();
    assertThat(result.total().scheduled()).isEqualTo(2_000);
    assertThat(result.gaps()).extracting(RunEvents.Gap::node).containsExactlyInAnyOrder("b", "c");
    assertRunsAgain();
  }

  @Test
  void aNodeThatIsToldToStopReportsAllItSentAndOthersTakeItsRate() throws IOException {
    CompletableFuture<Run> run =
        underWay("/term", "--duration", "1h", "--on-node-loss", "continue", "--run-id", "term");
    cluster.node("c").signal("TERM");
    assertThat(Run.of(cluster.node("c"), home).err()).contains("Left the cluster");
    awaitServed("/term", served("/term") + 1_200);
    cluster.command("stop").expectExit(0);

    RunResult result = run.join().expectExit(3).result();
    assertAccounted("/term", result);
    double afterTheGap = result.gaps().get(0).toSeconds();
    List<Long> scheduled = new ArrayList<>();
    SavedRun.open(run.join().directory())
        .forEachLine(
            line -> {
              if (line.interval() >= afterTheGap && line.figures().seconds() == 1) {
                scheduled.add(line.figures().scheduled());
              }
            });
    assertThat(scheduled.stream().mapToLong(each -> each).average().orElseThrow())
        .isCloseTo(400, withinPercentage(20));
  }

  @Test
  void theOthersTakeOverALostNodesClosedLoop() {
    Object[] arguments = {
      "http",
      nginx.url("/loop"),
      "--connections",
      8,
      "--set",
      "workloads.0.think_time=20ms",
      "--duration",
      "1h",
      "--on-node-loss",
      "continue",
      "--nodes",
      3
    };
    CompletableFuture<Run> run = inTheBackground(arguments);
    awaitServed("/loop", 100);

    cluster.node("c").signal("TERM");
    Run.of(cluster.node("c"), home);
    awaitServed("/loop", served("/loop") + 1_000);
    cluster.command("stop").expectExit(0);

    assertAccounted("/loop", run.join().expectExit(3).result());
    double afterTheGap = run.join().result().gaps().get(0).toSeconds();
    List<Long> completed = new ArrayList<>();
    SavedRun.open(run.join().directory())
        .forEachLine(
            line -> {
              if (line.interval() >= afterTheGap) {
                completed.add(line.figures().completed());
              }
            });
    // The four connections that a and b began with can end no more than 4 × 51 requests a second.
    assertThat(completed).anyMatch(count -> count > 220);
  }

  @Test
  void aNodePausedWithinItsLeaseCatchesUpAndTheRunIsInvalid() {
    CompletableFuture<Run> run = underWay("/nap", "--requests", 1_200, "--max-lag", "200ms");

    cluster.node("a").signal("STOP");
    try {
      awaitServed("/nap", Math.min(900, served("/nap") + 450));
    } finally {
      cluster.node("a").signal("CONT");
    }

    assertServed("/nap", run.join().expectExit(4), 1_200);
    assertThat(run.join().result().nodes()).noneMatch(RunResult.NodeResult::lost);
  }

  @Test
  void aSecondNodeOfOneNameIsRefusedAndTheFirstStays() {
    Run twin =
        Run.command(
            "node",
            "--join",
            cluster.joinAddress(),
            "--name",
            "b",
            "--certs",
            home.resolve("certs/node"));

    assertThat(twin.expectExit(2).err())
        .contains("another node is named b")
        .doesNotContain("--join");
    assertRunsAgain();
  }

  @Test
  void aPausedNodeWakesToSendNothingAndRejoins() {
    CompletableFuture<Run> run = underWay("/paused", "--duration", "1h");
    cluster.node("a").signal("STOP");
    RunResult result;
    long before;
    try {
      result = run.join().expectExit(3).result();
      before = served("/paused");
    } finally {
      cluster.node("a").signal("CONT");
    }

    assertRunsAgain();
    assertThat(result.stop()).isEqualTo(Stop.NODE_LOST);
    assertThat(served("/paused"))
        .isEqualTo(before)
        .isGreaterThanOrEqualTo(result.total().completed());
  }

  @Test
  void aKilledCoordinatorKeepsItsRunsAndItsQueueAndGetsItsNodesBack() {
    Run whole =
        cluster
            .load("http", nginx.url("/whole"), "--requests", 50, "--run-id", "whole")
            .expectExit(0);
    CompletableFuture<Run> run = underWay("/crash", "--duration", "1h", "--run-id", "crash");
    await()
        .atMost(Spawned.PATIENCE)
        .until(() -> cluster.runs().resolve("crash/intervals.jsonl").toFile().length() > 0);
    cluster
        .command(
            "http",
            nginx.url("/queued"),
            "--requests",
            30,
            "--nodes",
            3,
            "--max-lag",
            "30s",
            "--run-id",
            "queued",
            "--detach")
        .expectExit(0);
    cluster.coordinator().close();

    assertRunsAgain();
    assertServed("/queued", fetch("queued", 0), 30);
    assertThat(run.join().expectExit(3).result().stop()).isEqualTo(Stop.COORDINATOR_LOST);
    assertThat(fetch("whole", 0).json()).isEqualTo(whole.json());
    RunResult cut = fetch("crash", 3).result();
    assertThat(cut.stop()).isEqualTo(Stop.COORDINATOR_LOST);
    assertThat(cut.total().completed()).isPositive().isLessThanOrEqualTo(served("/crash"));
  }

  @Test
  void oneIdleNodeDoesNotTripTheIdleTimeoutAndAllIdleDo() throws IOException {
    try (ScriptedServer silent =
        new ScriptedServer(
            socket -> socket.getInputStream().transferTo(OutputStream.nullOutputStream()))) {
      String stuck =
          "{name: stuck, timeout: 1min, node_labels: {id: a}, http: {url: '%s'}}"
              .formatted(silent.url());
      String served =
          "{name: served, rate: 100/s, node_labels: {kind: busy}, http: {url: '%s'}}"
              .formatted(nginx.url("/idle"));

      Run one =
          cluster.load(
              "run",
              plan(stuck + "," + served, "duration: 4s"),
              "--set",
              "idle_timeout=3s",
              "--set",
              "drain=0s");
      Run all =
          cluster.load(
              "http",
              silent.url(),
              "--duration",
              "1h",
              "--timeout",
              "1min",
              "--idle-timeout",
              "1s");

      assertThat(one.result().stop()).isEqualTo(Stop.GOAL);
      assertThat(one.result().nodes())
          .extracting(node -> node.figures().completed() > 0)
          .containsExactly(false, true, true);
      assertThat(all.expectExit(3).result().stop()).isEqualTo(Stop.IDLE_TIMEOUT);
    }
  }

  @Test
  void strangersAndForbiddenTargetsAreRefused() throws IOException {
    Path other = home.resolve("other");
    Run.command("certs", other).expectExit(0);

    Run node =
        Run.command("node", "--join", cluster.joinAddress(), "--certs", other.resolve("node"));
    Run token = cluster.command("status", "--token-file", other.resolve("client/token"));

    assertThat(node.expectExit(2).err()).contains("different CAs");
    assertThat(token.expectExit(2).err()).contains("the token is missing or wrong");
    assertThat(cluster.command("status").out()).contains("3 nodes");
    try (ScriptedServer outside =
        new ScriptedServer(InetAddress.getByName("127.0.0.2"), 0, socket -> {})) {
      Run run =
          cluster.load(
              "http",
              "127.0.0.2:" + outside.port(),
              "--requests",
              1,
              "--set",
              "workloads.0.node_labels.id=c");
      assertThat(run.expectExit(2).err()).contains("127.0.0.2 is outside the --allow-targets");
      assertThat(run.directory()).doesNotExist();
    }
  }

  @Test
  void aJoinedNodeIsReady() throws IOException {
    try (InputStream answer =
        URI.create("http://127.0.0.1:" + cluster.healthPort() + "/readyz").toURL().openStream()) {
      assertThat(answer).hasContent("ok");
    }
  }

  private CompletableFuture<Run> underWay(String path, Object... more) {
    Object[] arguments =
        Stream.concat(
                Stream.of(
                    "http", nginx.url(path), "--rate", "400/s", "--arrival", "even", "--nodes", 3),
                Stream.of(more))
            .toArray();
    CompletableFuture<Run> run = inTheBackground(arguments);
    awaitServed(path, 100);
    return run;
  }

  private CompletableFuture<Run> inTheBackground(Object... arguments) {
    return CompletableFuture.supplyAsync(
        () -> cluster.load(arguments), task -> new Thread(task).start());
  }

  private void assertRunsAgain() {
    cluster.mend();
    String path = "/" + UUID.randomUUID();
    assertServed(
        path,
        cluster.load("http", nginx.url(path), "--requests", 100, "--nodes", 3).expectExit(0),
        100);
  }

  private void assertServed(String path, Run run, long requests) {
    awaitServed(path, requests);
    assertThat(served(path)).isEqualTo(requests).isEqualTo(run.total().completed());
  }

  /** A request that was cut off may or may not have reached the server. */
  private void assertAccounted(String path, RunResult result) {
    awaitServed(path, result.total().completed());
    assertThat(served(path))
        .isLessThanOrEqualTo(result.total().completed() + result.total().unfinished());
  }

  private Run fetch(String id, int exit) {
    Path directory = home.resolve("fetched-" + id);
    Run run = cluster.command("status", id, "--follow", "--out", directory).expectExit(exit);
    return new Run(run.exit(), run.out(), run.err(), directory);
  }

  private Path plan(String workloads, String goal) throws IOException {
    return Files.writeString(
        Files.createTempFile(home, "plan", ".yaml"),
        "{workloads: [%s], phases: [{%s}]}".formatted(workloads, goal));
  }

  private void awaitServed(String path, long requests) {
    await().atMost(Spawned.PATIENCE).pollDelay(Duration.ZERO).until(() -> served(path) >= requests);
  }

  private long served(String path) {
    return nginx.awaitRequests(0).stream().filter(line -> line.contains(" " + path + " ")).count();
  }
}

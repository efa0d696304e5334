package dev.stampede.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.api.CoordinatorAccess;
import dev.stampede.api.Execution;
import dev.stampede.api.ExecutionOptions;
import dev.stampede.api.IntervalStats;
import dev.stampede.api.LoadGenerator;
import dev.stampede.api.LoadPlan;
import dev.stampede.api.LoadResult;
import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.store.SavedRun;
import dev.stampede.testing.Ports;
import dev.stampede.testing.Spawned;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** What a standing cluster's clients save. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CoordinatorClientTest {
  @TempDir static Path home;

  private static Origin origin;
  private static Spawned coordinator;
  private static Spawned node;
  private static String api;
  private static Path plan;

  @BeforeAll
  static void start() throws IOException {
    String members = "127.0.0.1:" + Ports.free();
    int port = Ports.free();
    api = "127.0.0.1:" + port;
    origin = Origin.start(new Endpoint("127.0.0.1", 0));
    coordinator =
        StampedeProcess.start(
            home, "coordinator", "--bind", members, "--api", api, "--data", "data");
    node = StampedeProcess.start(home, "node", "--join", members);
    plan =
        Files.writeString(
            home.resolve("plan.yaml"),
            "{max_lag: 30s, workloads: [{rate: 40/s, http: {url: '%s'}}], phases: [{duration: 500ms}]}"
                .formatted(origin.address()));
    Ports.awaitListening(coordinator, port);
  }

  @AfterAll
  static void stop() {
    node.close();
    coordinator.close();
    origin.close();
  }

  @Test
  void aRunHasItsChartsHoweverItIsFetched() {
    client("run", "run", plan, "--run-id", "one").expectExit(0);
    client("fetched", "status", "one").expectExit(0);
    client("followed", "status", "one", "--follow").expectExit(0);

    Stream.of("run", "fetched", "followed").forEach(CoordinatorClientTest::assertCharted);
  }

  @Test
  void theRunsOfCampaignsAndSearchesHaveTheirCharts() throws IOException {
    Path campaign = Files.writeString(home.resolve("c.yaml"), "{plan: plan.yaml, repeats: 1}");

    client("campaign", "campaign", campaign).expectExit(0);
    client(
        "search",
        "search",
        plan,
        "--min-rate",
        "40/s",
        "--max-rate",
        "40/s",
        "--tries",
        1,
        "--confirm-duration",
        "500ms",
        "--cool-down",
        "0s");

    assertCharted("campaign/runs/0001");
    assertCharted("search/trials/01");
  }

  @Test
  void theLibraryFollowsAndStopsARunAndThenEndsItsThreads() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    CompletableFuture<IntervalStats> first = new CompletableFuture<>();
    try (LoadGenerator generator =
        LoadGenerator.onCoordinator(CoordinatorAccess.at(api).nodes(1))) {
      LoadPlan.Builder plans = LoadPlan.read(plan).toBuilder();
      Execution<LoadResult> execution =
          generator.start(
              plans.set("phases.0.duration", "1min").build(),
              ExecutionOptions.defaults()
                  .saveIn(home.resolve("library"))
                  .onInterval(first::complete));
      assertThat(first.join().elapsed()).hasSeconds(1);
      execution.stop();

      assertThat(execution.await().stopReason()).isEqualTo("interrupted");
      long earlier = origin.answered();
      assertThat(generator.run(plans.set("phases.0.requests", 5).build()).passed()).isTrue();
      assertThat(origin.answered() - earlier).isEqualTo(5);
    }

    assertCharted("library");
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !before.contains(thread))
        .map(Thread::getName)
        .noneMatch(name -> name.startsWith("HttpClient") || name.startsWith("stampede"));
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aRunWhoseCoordinatorIsLostIsChartedAsFarAsItWasFollowed() throws IOException {
    Path log = home.resolve("lost/intervals.jsonl");
    CompletableFuture<Run> client =
        CompletableFuture.supplyAsync(
            () -> client("lost", "run", plan, "--set", "phases.0.duration=1min"));
    await().atMost(Spawned.PATIENCE).until(() -> log.toFile().length() > 0);

    coordinator.close();
    // Something else takes the port, which spares the wait for the coordinator to come back.
    try (Origin unused = Origin.start(Endpoint.parse(api))) {
      client.join().expectExit(3);
    }

    assertCharted("lost");
  }

  private static Run client(String out, Object... arguments) {
    return Run.command(
        Stream.concat(
                Stream.of(arguments), Stream.of("--coordinator", api, "--out", home.resolve(out)))
            .toArray());
  }

  /** The report has as many seconds in its charts as the log has. */
  private static void assertCharted(String directory) {
    double logged =
        SavedRun.open(home.resolve(directory))
            .report(new StopReason(Stop.GOAL, ""))
            .charts()
            .seconds();

    assertThat(logged).isPositive();
    assertThat(home.resolve(directory).resolve("report.html"))
        .content()
        .doesNotContain("The charts end after")
        .containsPattern("\"charts\":\\{[^{]*\"seconds\":" + logged);
  }
}

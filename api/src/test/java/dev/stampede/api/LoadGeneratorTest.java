package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadGeneratorTest {
  private static final ExecutionOptions DEFAULTS = ExecutionOptions.defaults();

  private static LoadGenerator generator;

  @TempDir Path directory;

  @BeforeAll
  static void open() {
    generator = LoadGenerator.inProcess();
  }

  @AfterAll
  static void close() {
    generator.close();
  }

  @Test
  void aResultAndItsIntervalsAgreeWithTheServer() {
    List<IntervalStats> intervals = new CopyOnWriteArrayList<>();
    try (BuiltInServer server = BuiltInServer.memcached()) {
      LoadPlan plan =
          plan(MemcachedWorkload.of(server.address()), PhaseSpec.ofRequests(503))
              .threshold(ThresholdSpec.percentileBelow(50, Duration.ofNanos(1_000)))
              .build();

      LoadResult result =
          generator.start(plan, DEFAULTS.saveIn(directory).onInterval(intervals::add)).await();

      assertThat(result.total().completed()).isEqualTo(503);
      assertThat(result.operations().get("main.get").completed())
          .isEqualTo(server.counters().get("cmd_get"));
      assertThat(result.operations().get("main.set").completed())
          .isEqualTo(server.counters().get("cmd_set"));
      assertThat(result.total().responseTime().orElseThrow().count()).isEqualTo(503);
      assertThat(intervals.stream().mapToLong(interval -> interval.stats().completed()).sum())
          .isEqualTo(503);
      assertThat(result.verdict()).isEqualTo(LoadVerdict.FAILED);
      assertThat(result.thresholds()).singleElement().matches(check -> !check.passed());
      assertThat(directory.resolve("result.json")).hasContent(result.toJson());
      assertThat(SavedResults.readRun(directory).toJson()).isEqualTo(result.toJson());
      assertThatThrownBy(() -> generator.start(plan, DEFAULTS.saveIn(directory)))
          .isInstanceOf(InvalidInputException.class);
    }
  }

  @Test
  void aStoppedRunHasItsFiguresAndTheNextRunsToItsEnd() {
    try (BuiltInServer origin = BuiltInServer.origin()) {
      Execution<LoadResult> execution = generator.start(slow(origin), DEFAULTS);
      await().atMost(Duration.ofMinutes(1)).until(() -> origin.counters().get("requests") > 0);
      assertThatThrownBy(() -> generator.run(slow(origin)))
          .isInstanceOf(IllegalStateException.class);
      assertThat(execution.await(Duration.ofMillis(1))).isEmpty();

      execution.stop();

      LoadResult stopped = execution.await(Duration.ofMinutes(1)).orElseThrow();
      assertThat(stopped.verdict()).isEqualTo(LoadVerdict.ABORTED);
      assertThat(stopped.stopReason()).isEqualTo("interrupted");
      assertThat(stopped.total().completed()).isPositive();
      Execution<LoadResult> next = generator.start(few(origin), DEFAULTS);
      execution.stop();
      assertThat(next.await().passed()).isTrue();
    }
  }

  @Test
  void aListenerThatThrowsOrAnInterruptedThreadEndsTheRun() {
    try (BuiltInServer origin = BuiltInServer.origin()) {
      AssertionError fault = new AssertionError("too slow");
      assertThatThrownBy(
              generator.start(
                      slow(origin),
                      DEFAULTS.onInterval(
                          interval -> {
                            throw fault;
                          }))
                  ::await)
          .isInstanceOf(StampedeException.class)
          .hasCause(fault);

      Execution<LoadResult> execution = generator.start(slow(origin), DEFAULTS);
      Thread.currentThread().interrupt();
      LoadResult result = execution.await();

      assertThat(Thread.interrupted()).isTrue();
      assertThat(result.stopReason()).isEqualTo("interrupted");
    }
  }

  @Test
  void aCampaignRunsEachPointResumesAndCanBeCompared() {
    try (BuiltInServer origin = BuiltInServer.origin()) {
      CampaignSpec campaign =
          CampaignSpec.of(few(origin)).vary("phases.0.requests", List.of(10, 30)).repeats(1);

      CampaignSummary summary = generator.start(campaign, DEFAULTS.saveIn(directory)).await();
      generator.start(campaign, DEFAULTS.saveIn(directory)).await();

      assertThat(origin.counters()).containsEntry("requests", 40L);
      assertThat(summary.passed()).isTrue();
      assertThat(summary.directory()).isEqualTo(directory);
      assertThat(summary.points())
          .map(point -> point.settings().get("requests"))
          .containsExactly("10", "30");
      assertThat(summary.points().get(0).measure("p99_us")).isPresent();
      assertThat(SavedResults.readRun(summary.runDirectories().get(1)).total().completed())
          .isEqualTo(30);
      assertThat(SavedResults.readCampaign(directory).toJson()).isEqualTo(summary.toJson());
      ComparisonSummary same = SavedResults.compare(directory, directory);
      assertThat(same.verdict()).isEqualTo(LoadVerdict.PASSED);
      assertThat(same.changes()).isNotEmpty().noneMatch(ComparisonSummary.MeasureChange::worse);
      assertThatThrownBy(() -> generator.run(campaign.vary("nodes", List.of(1, 2))))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("2 nodes");
    }
  }

  @Test
  void aSearchConfirmsNoRateThatMissesAThreshold() {
    try (BuiltInServer origin = BuiltInServer.origin()) {
      LoadPlan plan =
          few(origin).toBuilder()
              .set("workloads.0.arrival", "even")
              .set("workloads.0.rate", "50/s")
              .threshold(ThresholdSpec.of("max < 1us"))
              .build();
      SearchSpec search =
          SearchSpec.of(plan)
              .startRate(100)
              .minRate(50)
              .maxRate(200)
              .precision(0.1)
              .tries(1)
              .trialDuration(Duration.ofMillis(200))
              .confirmDuration(Duration.ofMillis(200))
              .coolDown(Duration.ZERO);

      SearchSummary summary = generator.start(search, DEFAULTS.saveIn(directory)).await();

      assertThat(summary.trials()).map(SearchSummary.RateTrial::rate).containsExactly(100.0, 50.0);
      assertThat(summary.rate()).isEmpty();
      assertThat(summary.ceiling()).hasValue(50);
      assertThat(SavedResults.readSearch(directory).toJson()).isEqualTo(summary.toJson());
    }
  }

  @Test
  void robotsGetTheObjectsOfTheirPlansOrigin() throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    LoadPlan plan =
        plan(
                PolygraphWorkload.of("127.0.0.1:" + port).set("polygraph.contents.0.size", "3KB"),
                PhaseSpec.ofRequests(40))
            .build();
    try (BuiltInServer origin = BuiltInServer.originsOf(plan)) {
      assertThat(generator.run(plan).total().completed()).isEqualTo(40);
      assertThat(origin.counters()).containsEntry("requests", 40L);
    }
  }

  static LoadPlan few(BuiltInServer origin) {
    return plan(HttpWorkload.of(origin.address()), PhaseSpec.ofRequests(20)).build();
  }

  private static LoadPlan slow(BuiltInServer origin) {
    return plan(
            HttpWorkload.of(origin.address()).rate(50), PhaseSpec.ofDuration(Duration.ofMinutes(2)))
        .build();
  }

  private static LoadPlan.Builder plan(WorkloadSpec<?> workload, PhaseSpec phase) {
    return LoadPlan.builder()
        .maxLag(Duration.ofSeconds(30))
        .workload(workload.concurrency(2))
        .phase(phase);
  }
}

package dev.stampede.api.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.api.internal.run.Job;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.results.Figures;
import dev.stampede.results.Latency;
import dev.stampede.results.Outcome;
import dev.stampede.results.RunResult;
import dev.stampede.results.SearchResult;
import dev.stampede.results.Stop;
import dev.stampede.results.Verdict;
import dev.stampede.search.RateSearch;
import dev.stampede.search.SearchRange;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Searches of a target that is a formula: it serves 1,000 requests a second and queues the rest.
 */
class QueueingTargetTest {
  private static final double CAPACITY = 1_000;
  private static final double WARM_UP = 10;
  private static final String PLAN =
      """
      workloads: [{name: web, concurrency: 20000, http: {url: 'http://127.0.0.1:9/'}}]
      phases: [{name: warm, duration: 10s, measured: false}, {duration: 10s}]
      """;

  @ParameterizedTest
  @ValueSource(ints = {275, 1_100, 2_200})
  void aQueueAtTheTargetDoesNotExcuseItselfWhereverTheSearchStarts(int start) throws IOException {
    SearchResult found = search(start, new Target(0.001, 0));

    assertThat(found.confirmed()).isTrue();
    assertThat(found.rate()).isBetween(0.98 * CAPACITY, 1.011 * CAPACITY);
  }

  @Test
  void aSlowTargetIsNotTakenForAQueue() throws IOException {
    SearchResult found = search(800, new Target(0.001, 2));

    assertThat(found.trials().get(1).rate()).isEqualTo(100);
    assertThat(found.confirmed()).isTrue();
    assertThat(found.rate()).isGreaterThanOrEqualTo(0.98 * CAPACITY);
  }

  @ParameterizedTest
  @ValueSource(ints = {275, 1_040, 2_200, 20_000})
  void settledTrialsFindTheSameCapacity(int start) throws IOException {
    TrialPlans plans =
        new TrialPlans(
            new PlanBuilder(Yaml.parse(PLAN, "test"), BindContext.NONE),
            PlanBuilder.empty("test").bind(SearchSettings.class));
    TrialSource settled =
        new TrialSource() {
          @Override
          public Plan base() {
            return plans.base();
          }

          @Override
          public Plan of(RateSearch.Trial trial) {
            return plans.of(trial);
          }

          @Override
          public boolean settled() {
            return true;
          }
        };

    SearchResult found =
        new Search(settled, new SearchRange(start, 1, 1e9, 0.02, 1), Duration.ZERO)
            .run(new Target(0.001, 0), new SearchObserver() {});

    assertThat(found.confirmed()).isTrue();
    assertThat(found.rate()).isBetween(0.98 * CAPACITY, 1.012 * CAPACITY);
  }

  private SearchResult search(int start, Target target) throws IOException {
    SearchSettings settings =
        PlanBuilder.empty("test")
            .set("start_rate", start + "/s", "test")
            .set("tries", 1, "test")
            .set("confirm_duration", "10s", "test")
            .bind(SearchSettings.class);
    return Search.of(new PlanBuilder(Yaml.parse(PLAN, "test"), BindContext.NONE), settings)
        .run(target, new SearchObserver() {});
  }

  /** Its quickest reply takes so many seconds, and its usual one thinks for so many more. */
  private record Target(double quickest, double thinking) implements PlanRunner {
    @Override
    public SubmittedJob submit(Job job) {
      return (saved, viewer) -> new Outcome.Judged(null, result(job.plan()));
    }

    @Override
    public void interrupt() {}

    @Override
    public void close() {}

    private RunResult result(Plan plan) {
      double rate = plan.workloads().get(0).rate().perSecond();
      double seconds = plan.phases().get(1).goal().duration().toSeconds();
      double growth = Math.max(0, rate / CAPACITY - 1);
      Latency service = latency(quickest, quickest + thinking + growth * (WARM_UP + seconds / 2));
      long sent = Math.round(rate * seconds);
      double served = Math.min(rate, CAPACITY) * (1 - thinking / seconds);
      Figures figures =
          new Figures(
              seconds,
              sent,
              sent,
              0,
              0,
              0,
              served,
              null,
              null,
              null,
              null,
              null,
              null,
              service,
              service,
              latency(0, 0),
              null,
              null,
              null,
              null,
              null,
              Map.of(),
              Map.of(),
              Map.of());
      return new RunResult(
          RunResult.FORMAT,
          plan.name(),
          "",
          Verdict.PASSED,
          List.of(),
          Stop.GOAL,
          List.of(),
          List.of(),
          List.of(),
          figures,
          null,
          List.of(),
          List.of(new RunResult.Part("web", figures)),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          null,
          null,
          null,
          null,
          List.of());
    }

    private static Latency latency(double least, double usual) {
      long us = Math.round(usual * 1e6);
      return new Latency(1, Math.round(least * 1e6), us, us, us, us, us, us, us, us, us, Map.of());
    }
  }
}

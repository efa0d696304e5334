package dev.stampede.coordinator.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.RunResult;
import dev.stampede.results.Verdict;
import dev.stampede.schedule.Capacity;
import dev.stampede.schedule.Layout;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run of three nodes, which the test plays. The first two serve the origin. */
class OriginNodesTest implements RunControl.Effects {
  private final List<String> orders = new ArrayList<>();
  private final List<Outcome> outcomes = new ArrayList<>();
  private RunControl control;

  @Test
  void noNodePreparesUntilEveryOriginListens() {
    begin("abort");
    control.onReport(0, new NodeReport.OriginStarted(), 0);
    assertThat(orders).containsExactly("0 StartOrigin", "1 StartOrigin", "2 AwaitOrigin");

    control.onReport(1, new NodeReport.OriginStarted(), 0);

    assertThat(orders).endsWith("0 Prepare", "1 Prepare", "2 Prepare");
  }

  @Test
  void originsOutliveTheLastNodesRequests() {
    start("abort");
    control.onReport(0, new NodeReport.Drained(), 0);
    control.onReport(1, new NodeReport.Drained(), 0);
    assertThat(orders).isEmpty();

    finish(2);

    assertThat(orders).containsExactly("0 StopOrigin", "1 StopOrigin");
  }

  @ParameterizedTest
  @CsvSource({"abort, ABORTED", "continue, INVALID"})
  void aLostOriginIsHandledAsThePlanSays(String onLoss, Verdict verdict) {
    start(onLoss);
    control.onNodeLost(0, "it died", Sample.NANOS);
    finish(2);
    control.onReport(1, new NodeReport.Drained(), Sample.NANOS);
    assertThat(orders).containsOnlyOnce("1 StopOrigin").doesNotContain("0 StopOrigin");
    finish(1);

    RunResult result = outcomes.get(0).judged().result();
    assertThat(result.verdict()).isEqualTo(verdict);
    assertThat(result.total().counters()).containsKey(Counters.ORIGIN_LOST);
    assertThat(result.reasons().get(0))
        .startsWith("Node a was lost: it died. It served the origin.");
  }

  private void begin(String onLoss) {
    String text =
        "{workloads: {http: {url: '127.0.0.1:1'}}, phases: {duration: 9s}, origin: {listen: ':1', nodes: 2}, on_node_loss: "
            + onLoss
            + "}";
    Plan plan = Binder.bind(Plan.class, Yaml.parse(text, "plan"), BindContext.NONE);
    control =
        new RunControl(
            new Layout(plan, Collections.nCopies(3, Capacity.plain(1))),
            List.of("a", "b", "c"),
            Instant.EPOCH,
            this);
    control.begin(0);
  }

  private void start(String onLoss) {
    begin(onLoss);
    IntStream.range(0, 2)
        .forEach(node -> control.onReport(node, new NodeReport.OriginStarted(), 0));
    for (int node = 0; node < 3; node++) {
      control.onReport(node, new NodeReport.Ready("nio", 1), 0);
      for (int probe = 0; probe < 10; probe++) {
        control.onPong(node, 0, 0, 0);
      }
    }
    orders.clear();
  }

  private void finish(int node) {
    control.onReport(
        node,
        new NodeReport.Measured(new Sample(0, true, List.of(), List.of(), Health.FINE)),
        Sample.NANOS);
  }

  @Override
  public void order(int node, NodeOrder order) {
    orders.add(node + " " + order.getClass().getSimpleName());
  }

  @Override
  public void ping(int node, @Nullable Long heard) {}

  @Override
  public Instant starting(long inNanos, List<Participant> nodes) {
    return Instant.EPOCH;
  }

  @Override
  public void interval(Interval interval) {}

  @Override
  public void ended(Outcome outcome) {
    outcomes.add(outcome);
  }
}

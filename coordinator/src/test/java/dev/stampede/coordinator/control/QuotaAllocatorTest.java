package dev.stampede.coordinator.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.Capacity;
import dev.stampede.schedule.Layout;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class QuotaAllocatorTest {
  /**
   * Nodes of random speed work off their quotas, and one request in three fails. Returns the
   * successes and failures.
   */
  private static long[] simulate(String workload, String goal, int nodes, long seed) {
    Plan plan =
        new PlanBuilder(
                Yaml.parse(
                    "{workloads: [{%s, http: {url: '127.0.0.1:1'}}], phases: [{%s}]}"
                        .formatted(workload, goal),
                    "plan"),
                BindContext.NONE)
            .bind(Plan.class);
    QuotaAllocator quotas =
        new QuotaAllocator(
            plan.phases().get(0),
            new Placement(new Layout(plan, Collections.nCopies(nodes, Capacity.plain(2)))));
    SplittableRandom random = new SplittableRandom(seed);
    long[] hasQuota = new long[nodes];
    long[] sent = new long[nodes];
    long[] failed = new long[nodes];
    Consumer<List<QuotaAllocator.Grant>> take =
        grants -> grants.forEach(grant -> hasQuota[grant.node()] = grant.total());
    take.accept(quotas.first());
    while (quotas.metAt().isEmpty()) {
      assertThat(sent).as("some node has work while the goal is unmet").isNotEqualTo(hasQuota);
      int node = random.nextInt(1 + random.nextInt(nodes));
      if (sent[node] < hasQuota[node]) {
        failed[node] += random.nextInt(3) == 0 ? 1 : 0;
        if (++sent[node] == hasQuota[node]) {
          take.accept(quotas.spent(node, sent[node], failed[node], 0));
        } else if (random.nextInt(20) == 0) {
          take.accept(quotas.low(node, hasQuota[node]));
        }
      }
    }
    return new long[] {
      LongStream.of(sent).sum() - LongStream.of(failed).sum(), LongStream.of(failed).sum()
    };
  }

  @Property(seed = "1", tries = 100)
  void goalsAreExactForAnyNodesAndPacing(
      @ForAll @IntRange(min = 1, max = 500) int goal,
      @ForAll @IntRange(min = 1, max = 6) int nodes,
      @ForAll @IntRange(min = 1, max = 9) int clients,
      @ForAll boolean paced,
      @ForAll long seed) {
    String workload = "concurrency: " + clients + (paced ? ", rate: 9/s" : "");

    assertThat(LongStream.of(simulate(workload, "requests: " + goal, nodes, seed)).sum())
        .isEqualTo(goal);
    assertThat(simulate(workload, "successes: " + goal, nodes, seed)[0]).isEqualTo(goal);
    long[] both =
        simulate(workload, "successes: " + goal + ", requests: " + (goal + goal / 2), nodes, seed);
    assertThat(Math.min(goal - both[0], goal + goal / 2 - both[0] - both[1]))
        .as("the first goal is met and neither is passed")
        .isZero();
  }
}

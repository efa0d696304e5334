package dev.stampede.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WeightsTest {
  @Property(seed = "6", tries = 200)
  void everyClientIsDealtOnceAndInProportionToTheWeights(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] weights = random.ints(random.nextInt(1, 6), 0, 8).toArray();
    weights[random.nextInt(weights.length)]++;
    int population = random.nextInt(1, 300);
    int loops = random.nextInt(1, 4);
    List<Integer> dealt = new ArrayList<>();
    for (int node = 0; node < weights.length; node++) {
      ClientPartition own = ClientPartition.dealt(population, node, weights);
      assertThat((double) own.size())
          .isCloseTo(
              population * weights[node] / (double) IntStream.of(weights).sum(), within(2.0));
      for (int loop = 0; loop < loops; loop++) {
        ClientPartition shard = own.part(loop, loops);
        IntStream.range(0, shard.size()).map(shard::client).forEach(dealt::add);
      }
    }
    assertThat(dealt.stream().sorted()).isEqualTo(IntStream.range(0, population).boxed().toList());
  }

  @Test
  void aWorkloadFallsOnlyOnNodesWithItsLabels() {
    String text =
        "{workloads: [{concurrency: 8, node_labels: {zone: b}, stub: {}}], phases: [{duration: 1s}]}";
    Plan plan = Binder.bind(Plan.class, Yaml.parse(text, "plan"), BindContext.NONE);
    Layout layout =
        new Layout(
            plan,
            List.of(
                Capacity.plain(2),
                new Capacity(2, 1, Map.of("zone", "b")),
                new Capacity(2, 3, Map.of("zone", "b", "disk", "ssd"))));

    assertThat(
            IntStream.range(0, 3)
                .map(node -> layout.partition(plan.workloads().get(0), node).size()))
        .containsExactly(0, 2, 6);
    assertThat(layout.shards(0)).isEmpty();
    assertThat(layout.index(layout.shards(2).get(1))).isEqualTo(new ShardIndex(3, 4));
  }
}

package dev.stampede.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.PlanBuilder;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class LayoutTest {
  @Property(seed = "41", tries = 100)
  void shardsAreNumberedWithoutGapsOnUnequalNodes(
      @ForAll @IntRange(min = 1, max = 40) int clients,
      @ForAll @Size(min = 1, max = 5) List<@IntRange(min = 1, max = 8) Integer> cores) {
    Plan plan =
        PlanBuilder.empty("test")
            .set("workloads.0.concurrency", clients, "test")
            .set("workloads.0.stub", Map.of(), "test")
            .set("phases.0.requests", 1, "test")
            .bind(Plan.class);
    Workload workload = plan.workloads().get(0);
    Layout layout = new Layout(plan, cores.stream().map(Capacity::plain).toList());
    List<ShardIndex> places = new ArrayList<>();
    for (int node = 0; node < cores.size(); node++) {
      for (int loop = 0; loop < layout.threads(node); loop++) {
        if (layout.partition(workload, node).part(loop, layout.threads(node)).size() > 0) {
          places.add(layout.index(new ShardId(0, node, loop)));
        }
      }
    }

    assertThat(places)
        .isEqualTo(
            IntStream.range(0, places.size())
                .mapToObj(n -> new ShardIndex(n, places.size()))
                .toList());
  }
}

package dev.stampede.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  @ParameterizedTest
  @CsvSource({"'', false", "', rate: 20k/s', true", "', rate: 60k/s', false"})
  void aLoadIsLightOnlyIfItsRateIsKnownAndLow(String rate, boolean light) {
    String text = "{workloads: [{stub: {}" + rate + "}], phases: [{duration: 1s}]}";
    Plan plan = new PlanBuilder(Yaml.parse(text, "plan"), BindContext.NONE).bind(Plan.class);

    assertThat(new Layout(plan, List.of(Capacity.plain(2))).lightLoad(0)).isEqualTo(light);
  }

  @ParameterizedTest
  @CsvSource({
    ",        , 8, 8",
    "500/s,   , 8, 1",
    "5000/s,  , 8, 3",
    "100k/s,  , 8, 7",
    "200k/s,  , 8, 8",
    "20k/s,   , 2, 1",
    "500/s,   , 1, 1",
    "500/s,  4, 8, 4"
  })
  void aRateGetsTheLoopsThatItNeedsAndLeavesACoreFreeWhileItCan(
      String rate, Integer threads, int cores, int loops) {
    String text =
        "{%s workloads: [{stub: {}%s}], phases: [{duration: 1s}]}"
            .formatted(
                threads == null ? "" : "threads: " + threads + ",",
                rate == null ? "" : ", rate: " + rate);
    Plan plan = new PlanBuilder(Yaml.parse(text, "plan"), BindContext.NONE).bind(Plan.class);

    assertThat(new Layout(plan, List.of(Capacity.plain(cores))).threads(0)).isEqualTo(loops);
  }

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

package dev.stampede.results;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import java.time.Instant;
import java.util.List;

/** The totals of one node, for a plan, from slices that a test makes up. */
final class MadeUpTotals {
  final Plan plan;
  final Totals totals;

  MadeUpTotals(String yaml) {
    plan = new PlanBuilder(Yaml.parse(yaml, "plan"), BindContext.NONE).bind(Plan.class);
    totals = new Totals(plan, 1);
  }

  static Participant node() {
    return new Participant("a", "nio", 1, false);
  }

  Sample add(int second, Health health, Slice... slices) {
    Sample sample = new Sample(second, false, List.of(slices), List.of(), health);
    totals.add(0, sample);
    return sample;
  }

  RunResult result(double seconds) {
    return RunResult.of(finished(seconds));
  }

  FinishedRun finished(double seconds) {
    Timeline timeline = new Timeline(List.of(new Timeline.Span(0, (long) (seconds * 1e9))));
    return new FinishedRun(plan, Instant.EPOCH, timeline, List.of(node()), totals, null);
  }
}

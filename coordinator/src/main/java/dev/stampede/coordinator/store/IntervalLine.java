package dev.stampede.coordinator.store;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.stampede.coordinator.result.Figures;
import dev.stampede.coordinator.result.Interval;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.stats.Health;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.Map;

/**
 * One line of intervals.jsonl: the whole cluster over one second, measured or not.
 *
 * @param phase the phase that the interval ended in
 * @param series the same interval by phase, workload, operation and target
 */
public record IntervalLine(
    int interval,
    String phase,
    boolean measured,
    @JsonUnwrapped Figures figures,
    List<Occupancy> occupancy,
    Health health,
    List<SeriesLine> series) {
  /**
   * One series' raw counters. Its histograms are in latency.hlog, tagged with its position in the
   * line.
   */
  public record SeriesLine(
      String phase, String workload, String operation, String target, Map<String, Long> counters) {}

  static IntervalLine of(Interval interval, Tally total, Plan plan) {
    Sample sample = interval.sample();
    Phase phase = plan.phases().get(interval.phase());
    return new IntervalLine(
        sample.index(),
        phase.name(),
        phase.measured(),
        Figures.of(total, interval.seconds()),
        sample.occupancy(),
        sample.health(),
        sample.slices().stream()
            .map(
                slice ->
                    new SeriesLine(
                        plan.phases().get(slice.phase()).name(),
                        slice.series().workload(),
                        slice.series().operation(),
                        slice.series().target(),
                        slice.tally().counters()))
            .toList());
  }
}

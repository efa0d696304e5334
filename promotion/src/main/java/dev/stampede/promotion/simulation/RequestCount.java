package dev.stampede.promotion.simulation;

import dev.stampede.plan.Goal;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Workload;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;

/** How many requests a workload would make in a plan's phases, were it alone and never failing. */
public record RequestCount(List<Phase> phases, Workload workload) {
  private static final int STEPS = 1_000;

  /** The requests of the unmeasured phases at the start. Empty when only a run could tell. */
  public OptionalLong warmUp() {
    return total(phases.stream().takeWhile(phase -> !phase.measured()).mapToDouble(this::requests));
  }

  /** The requests from the first measured phase to the last. */
  public OptionalLong measured() {
    int end = phases.size();
    while (!phases.get(end - 1).measured()) {
      end--;
    }
    return total(
        phases.subList(0, end).stream()
            .dropWhile(phase -> !phase.measured())
            .mapToDouble(this::requests));
  }

  /** The requests in the first stretch of the run. */
  public OptionalLong within(Duration time) {
    if (workload.rate() == null) {
      return OptionalLong.empty();
    }
    double left = time.toNanos() / 1e9;
    double requests = 0;
    for (Phase phase : phases) {
      double seconds = Math.min(left, seconds(phase));
      requests += Math.min(requests(phase), paced(phase, seconds));
      left -= seconds;
    }
    return OptionalLong.of(Math.round(requests + left * workload.rate().perSecond()));
  }

  private double requests(Phase phase) {
    Goal goal = phase.goal();
    if (goal.preload()) {
      return 0;
    }
    double counted = goal.counted() ? (double) goal.allowance(0) : Double.POSITIVE_INFINITY;
    return goal.duration() == null ? counted : Math.min(counted, paced(phase, seconds(phase)));
  }

  private double seconds(Phase phase) {
    Duration duration = phase.goal().duration();
    return duration != null ? duration.toNanos() / 1e9 : requests(phase) / rate(phase, 0);
  }

  private double paced(Phase phase, double seconds) {
    double share = phase.goal().duration() == null ? 0 : seconds / seconds(phase);
    double sum = 0;
    for (int step = 0; step < STEPS; step++) {
      sum += rate(phase, share * (step + 0.5) / STEPS);
    }
    return sum / STEPS * seconds;
  }

  private double rate(Phase phase, double progress) {
    return workload.rate() == null
        ? Double.POSITIVE_INFINITY
        : workload.rate().perSecond() * phase.load().at(progress) * phase.population().at(progress);
  }

  private static OptionalLong total(DoubleStream requests) {
    double sum = requests.sum();
    return Double.isFinite(sum) ? OptionalLong.of(Math.round(sum)) : OptionalLong.empty();
  }
}

package dev.stampede.text;

import dev.stampede.plan.Arrival;
import dev.stampede.plan.Pacing;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Ramp;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.Timeline;
import dev.stampede.units.Durations;
import java.time.Duration;
import java.util.stream.Collectors;

/** A plan in words. */
public final class PlanText {
  private PlanText() {}

  public static String of(Plan plan) {
    StringBuilder text =
        new StringBuilder("Plan " + plan.name() + ", seed " + plan.seed() + "\n\nWorkloads\n");
    plan.workloads().forEach(workload -> text.append("  ").append(of(workload)).append('\n'));
    if (plan.origin() != null) {
      text.append("\nOrigin\n  ").append(plan.origin().describe()).append('\n');
    }
    return text + phases(plan);
  }

  /** The phases, and then the thresholds. */
  public static String phases(Plan plan) {
    long end = Timeline.of(plan.phases()).end();
    StringBuilder text = new StringBuilder();
    text.append("\nPhases")
        .append(
            end == Timeline.NEVER
                ? ""
                : ", " + Durations.format(Duration.ofNanos(end)) + " at most")
        .append('\n');
    plan.phases().forEach(phase -> text.append("  ").append(of(phase)).append('\n'));
    if (!plan.thresholds().isEmpty()) {
      text.append("\nThresholds\n");
      plan.thresholds().forEach(threshold -> text.append("  ").append(threshold).append('\n'));
    }
    if (!plan.targetCounters().isEmpty()) {
      text.append("\nTarget counters\n");
      plan.targetCounters()
          .forEach(source -> text.append("  " + source.name() + ": " + source.describe() + "\n"));
    }
    return text.toString();
  }

  public static String of(Workload workload) {
    String pacing =
        workload.pacing() instanceof Pacing.OpenLoop open
            ? open.rate() + " " + of(open.arrival())
            : workload.pacing() instanceof Pacing.AsLogged logged
                ? "at " + logged.speed() + " the log's pace"
                : "closed loop"
                    + (workload.thinkTime() == null ? "" : ", thinking " + workload.thinkTime());
    return workload.name()
        + ": "
        + workload.traffic().describe()
        + "; "
        + NumberText.count(workload.concurrency(), "client")
        + ", "
        + pacing;
  }

  private static String of(Arrival arrival) {
    return switch (arrival) {
      case EVEN -> "evenly spaced";
      case POISSON -> "Poisson";
      case ETC -> "in ETC's bursts";
    };
  }

  private static String of(Phase phase) {
    return phase.name()
        + ": "
        + phase.goal().describe()
        + (phase.load().equals(Ramp.FULL) ? "" : ", load " + phase.load())
        + (phase.population().equals(Ramp.FULL) ? "" : ", population " + phase.population())
        + phase.settings().stream()
            .flatMap(each -> each.describe().stream())
            .map(words -> ", " + words)
            .collect(Collectors.joining())
        + (phase.measured() ? "" : ", not measured");
  }
}

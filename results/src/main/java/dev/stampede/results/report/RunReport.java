package dev.stampede.results.report;

import dev.stampede.document.YamlWriter;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.results.RunResult;
import dev.stampede.results.VerdictText;
import dev.stampede.units.Rate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that a run's report shows.
 *
 * @param overloads those of the result, in words
 * @param ownLag the warning that goes beside the p99, if there is one
 * @param notes what to know about the report itself
 * @param plan the plan's YAML, with no secret, and cut short where it is very long
 */
public record RunReport(
    RunResult result,
    List<String> overloads,
    @Nullable String ownLag,
    Charts charts,
    List<String> notes,
    List<WorkloadRow> workloads,
    String plan) {
  private static final int LONGEST_LINE = 500;
  private static final int MOST_LINES = 2_000;

  /** A workload in brief. Its rate is null in a closed loop. */
  public record WorkloadRow(String name, String traffic, int clients, @Nullable Double rate) {
    static WorkloadRow of(Workload workload) {
      Rate rate = workload.rate();
      return new WorkloadRow(
          workload.name(),
          workload.traffic().describe(),
          workload.concurrency(),
          rate == null ? null : rate.perSecond());
    }
  }

  public static RunReport of(Plan plan, RunResult result, Charts charts) {
    return new RunReport(
        result,
        VerdictText.overloads(result),
        result.ownLag() == null ? null : result.ownLag().warning().orElse(null),
        charts,
        notes(result, charts),
        plan.workloads().stream().map(WorkloadRow::of).toList(),
        abridged(YamlWriter.write(plan)));
  }

  public String html() {
    return Page.RUN.html(result.name(), this);
  }

  /** Says that a view of the log, such as "The charts", is shorter than the run, if it is. */
  public static Optional<String> earlyEnd(String view, RunResult result, double loggedSeconds) {
    double seconds =
        result.phases().stream()
            .mapToDouble(phase -> phase.startSeconds() + phase.figures().seconds())
            .max()
            .orElse(0);
    return loggedSeconds >= seconds - 1
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%s end after %,.0f of the run's %,.0f seconds, as its log does.",
                view,
                loggedSeconds,
                seconds));
  }

  private static List<String> notes(RunResult result, Charts charts) {
    List<String> notes = new ArrayList<>();
    earlyEnd("The charts", result, charts.seconds())
        .ifPresent(note -> notes.add(note + " The figures cover it all."));
    if (result.targets().size() > ServerLines.MOST) {
      notes.add(
          "The charts by server show "
              + ServerLines.MOST
              + " of the "
              + result.targets().size()
              + " servers.");
    }
    if (charts.step() > 1) {
      notes.add("Each point of a chart covers " + charts.step() + " seconds.");
    }
    return notes;
  }

  /** A plan may hold megabytes of request bodies. */
  private static String abridged(String yaml) {
    String kept =
        yaml.lines()
            .limit(MOST_LINES)
            .map(line -> line.replaceFirst("(?s)^(.{" + LONGEST_LINE + "}).+", "$1…"))
            .collect(Collectors.joining("\n", "", "\n"));
    return kept.equals(yaml) ? yaml : kept + "# This is cut short. plan.yaml has it all.\n";
  }
}

package dev.stampede.cli.console;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Protocols;
import dev.stampede.results.ConnectionTimes;
import dev.stampede.results.Figures;
import dev.stampede.results.Latency;
import dev.stampede.results.RunResult;
import dev.stampede.results.VerdictText;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Metric;
import dev.stampede.text.NumberText;
import dev.stampede.units.Durations;
import dev.stampede.units.Size;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result as text: the figures, and then the verdict with its reasons. Every workload and phase
 * has its row. Where a list is too long to show, a line says so and says where it is.
 */
public final class Summary {
  private final RunResult result;
  private final Figures total;
  private final StringBuilder text = new StringBuilder();

  private Summary(RunResult result) {
    this.result = result;
    this.total = result.total();
  }

  public static String of(RunResult result) {
    Summary summary = new Summary(result);
    if (result.phases().stream().anyMatch(phase -> phase.figures().scheduled() > 0)) {
      summary.times();
      summary.accounts();
      summary.thresholds();
    }
    result.notes().forEach(note -> summary.line("Note", note));
    summary.verdict();
    return summary.text.toString();
  }

  private void times() {
    text.append(SummaryTable.of(result)).append('\n');
    if (result.ownLag() != null) {
      result.ownLag().warning().ifPresent(warning -> line("Own lag", warning));
    }
    line(
        "95% bounds",
        total.responseUs().ci95().entrySet().stream()
            .map(
                each ->
                    each.getKey()
                        + " "
                        + rounded(each.getValue().low())
                        + " to "
                        + rounded(each.getValue().high()))
            .collect(Collectors.joining(", ")));
    for (RunResult.PhaseResult phase : result.phases()) {
      if (phase.until() != null) {
        line(
            "Until",
            phase.until().goal() + " in phase " + phase.name() + " was " + phase.until().shown());
      }
    }
    SummaryTable.leftOut(result).forEach(list -> line("Not shown", list));
  }

  private void accounts() {
    line(
        "Requests",
        format(
            ROOT,
            "%,d scheduled = %,d completed + %,d errors + %,d unfinished + %,d unsent",
            total.scheduled(),
            total.completed(),
            total.errors(),
            total.unfinished(),
            total.unsent()));
    line(
        "Traffic",
        format(
            ROOT,
            "%s read, %s written in %.2f s; %s opened%s",
            Size.rounded((double) total.counter(Counters.BYTES_READ)),
            Size.rounded((double) total.counter(Counters.BYTES_WRITTEN)),
            total.seconds(),
            NumberText.count(
                result.phases().stream()
                    .mapToLong(phase -> phase.figures().counter(Counters.CONNECTIONS_OPENED))
                    .sum(),
                "connection"),
            total.readBitsPerSecond() == null
                ? ""
                : "; "
                    + bits(total.readBitsPerSecond())
                    + " in, "
                    + bits(total.writtenBitsPerSecond())
                    + " out"));
    connections();
    line(
        "Statuses",
        total.counters().entrySet().stream()
            .filter(counter -> counter.getKey().startsWith(Counters.STATUS))
            .map(
                counter ->
                    counter.getKey().substring(Counters.STATUS.length())
                        + ": "
                        + NumberText.number(counter.getValue()))
            .collect(Collectors.joining(", ")));
    line("HTTP/2", HttpText.http2(total));
    line("Ranges", HttpText.ranges(total));
    warmUp();
    hitRatios();
    line("Misses", CacheText.avoidableMisses(total));
    line("Offload", CacheText.offload(result));
    line("", CacheText.negativeOffload(total));
    line("Hits by", CacheText.evidence(total));
    line("Found", CacheText.findings(total));
    errors("Errors", total, "");
    result.phases().stream()
        .filter(phase -> !phase.measured())
        .forEach(phase -> errors("Unmeasured", phase.figures(), " in phase " + phase.name()));
    line("Checks", checks(total));
    result.targets().stream()
        .filter(target -> result.targets().size() > 1 && !checks(target.figures()).isEmpty())
        .forEach(target -> line("", target.name() + ": " + checks(target.figures())));
    TargetCounterText.of(result).forEach(source -> line("Target", source));
    line("Nodes", NodeText.of(result));
    result.nodes().stream()
        .map(RunResult.NodeResult::fallback)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(reason -> line("Fallback", reason));
  }

  private void errors(String label, Figures figures, String where) {
    figures
        .errorsByKind()
        .forEach(
            (kind, count) ->
                line(
                    label,
                    NumberText.number(count)
                        + " "
                        + kind
                        + where
                        + " ("
                        + figures.examples().getOrDefault(kind, "no detail")
                        + ")"));
  }

  private void thresholds() {
    result
        .thresholds()
        .forEach(
            threshold ->
                line(
                    "Threshold",
                    threshold.threshold()
                        + (threshold.passed() ? " held: " : " MISSED: ")
                        + threshold.shown()));
  }

  private void connections() {
    line("TLS", result.tls() == null ? "" : result.tls().describe());
    ConnectionTimes made = result.connections();
    if (made != null) {
      line(
          "Connect",
          brief(made.connectUs())
              + (made.handshakeUs() == null
                  ? ""
                  : "; then the TLS handshake " + brief(made.handshakeUs())));
    }
  }

  private void warmUp() {
    RunResult.FirstSecond first = result.firstSecond();
    if (first != null && total.seconds() >= 2) {
      line(
          "Warm-up",
          "p99 "
              + rounded(first.responseUs().p99())
              + " in the first second, "
              + rounded(first.laterResponseUs().p99())
              + " after it");
    }
  }

  /** By workload, because the total also has the hits of those that offer no ratio. */
  private void hitRatios() {
    for (RunResult.Part workload : result.workloads()) {
      String ratios =
          CacheText.hitRatios(workload.figures(), result.bestOffered().contains(workload.name()));
      if (!ratios.isEmpty()) {
        line("Hit ratio", (result.workloads().size() > 1 ? workload.name() + ": " : "") + ratios);
      }
    }
  }

  private static String checks(Figures figures) {
    return Stream.concat(
            Stream.of(ItemCounters.VERIFIED, Counters.VERIFY_FAILED, Counters.EXPIRED_GET),
            Protocols.<String>collect(Protocol::counters).stream())
        .distinct()
        .filter(counter -> figures.counter(counter) > 0)
        .filter(counter -> !CacheText.covers(counter) && !HttpText.covers(counter))
        .map(counter -> NumberText.number(figures.counter(counter)) + " " + counter)
        .collect(Collectors.joining(", "));
  }

  private static String brief(Latency times) {
    return "p50 " + rounded(times.p50()) + ", max " + rounded(times.max());
  }

  private static String bits(@Nullable Double perSecond) {
    return new Metric.BitRate(Counters.BYTES_READ).format(perSecond == null ? 0 : perSecond);
  }

  private static String rounded(long micros) {
    return Durations.rounded((double) micros);
  }

  private void verdict() {
    text.append(text.isEmpty() ? "" : "\n");
    text.append("Verdict: ").append(VerdictText.of(result)).append('\n');
    result.reasons().forEach(reason -> text.append("  ").append(reason).append('\n'));
  }

  private void line(String label, String content) {
    if (!content.isEmpty()) {
      text.append(format(ROOT, "%-10s %s\n", label, content));
    }
  }
}

package dev.stampede.cli.console;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Protocols;
import dev.stampede.results.Figures;
import dev.stampede.results.Latency;
import dev.stampede.results.RunResult;
import dev.stampede.results.TargetCounters;
import dev.stampede.results.VerdictText;
import dev.stampede.stats.Counters;
import dev.stampede.text.NumberText;
import dev.stampede.units.Durations;
import dev.stampede.units.Size;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A result as text: the figures, and then the verdict with its reasons. Every workload and phase
 * has its row. Where a list is too long to show, a line says so and says where it is.
 */
public final class Summary {
  private static final int MOST_OPERATIONS = 24;
  private static final int MOST_TARGET_COUNTERS = 8;
  private static final int MOST_NODES = 4;

  private static final String STATUS = "status.";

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
      summary.table();
      summary.accounts();
      summary.thresholds();
    }
    result.notes().forEach(note -> summary.line("Note", note));
    summary.verdict();
    return summary.text.toString();
  }

  private void table() {
    TextTable table =
        new TextTable()
            .row(
                List.of(
                    "response time",
                    "completed",
                    "per s",
                    "errors",
                    "hits",
                    "p50",
                    "p90",
                    "p99",
                    "p99.9",
                    "max"));
    List<RunResult.Part> parts = parts();
    if (parts.size() > 1) {
      parts.forEach(part -> table.row(row(part.name(), part.figures())));
    }
    if (result.phases().size() > 1
        || result.phases().stream().noneMatch(RunResult.PhaseResult::measured)) {
      result
          .phases()
          .forEach(
              phase ->
                  table.row(
                      row(
                          phase.measured()
                              ? "phase " + phase.name()
                              : "(phase " + phase.name() + ")",
                          phase.figures())));
    }
    table.row(row("total", total));
    if (total.sendLagUs().max() > 0) {
      table
          .row(timesOnly("  service time", total.serviceUs()))
          .row(timesOnly("  send lag", total.sendLagUs()));
    }
    if (total.multiGetUs() != null) {
      table.row(timesOnly("  whole multi-get", total.multiGetUs()));
    }
    text.append(table).append('\n');
    if (result.operations().size() > MOST_OPERATIONS) {
      line(
          "Not shown",
          NumberText.count(result.operations().size(), "operation")
              + "; each is in report.html and result.json");
    }
  }

  /** Each workload's operations, or the workload itself if it has none or they are too many. */
  private List<RunResult.Part> parts() {
    if (result.operations().size() > MOST_OPERATIONS) {
      return result.workloads();
    }
    Set<RunResult.Part> parts = new LinkedHashSet<>();
    for (RunResult.Part workload : result.workloads()) {
      List<RunResult.Part> own =
          result.operations().stream()
              .filter(operation -> belongsTo(operation.name(), workload.name()))
              .toList();
      parts.addAll(own.isEmpty() ? List.of(workload) : own);
    }
    parts.addAll(result.operations());
    return List.copyOf(parts);
  }

  private static boolean belongsTo(String operation, String workload) {
    return operation.startsWith(workload + ".") && operation.lastIndexOf('.') == workload.length();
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
            "%s read, %s written in %.2f s; %s opened",
            Size.rounded((double) total.counter(Counters.BYTES_READ)),
            Size.rounded((double) total.counter(Counters.BYTES_WRITTEN)),
            total.seconds(),
            NumberText.count(
                result.phases().stream()
                    .mapToLong(phase -> phase.figures().counter(Counters.CONNECTIONS_OPENED))
                    .sum(),
                "connection")));
    line(
        "Statuses",
        total.counters().entrySet().stream()
            .filter(counter -> counter.getKey().startsWith(STATUS))
            .map(
                counter ->
                    counter.getKey().substring(STATUS.length())
                        + ": "
                        + NumberText.number(counter.getValue()))
            .collect(Collectors.joining(", ")));
    warmUp();
    hitRatios();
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
    targetCounters();
    line("Nodes", nodes());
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

  private void warmUp() {
    RunResult.FirstSecond first = result.firstSecond();
    if (first != null && total.seconds() >= 2) {
      line(
          "Warm-up",
          "p99 "
              + Durations.rounded((double) first.responseUs().p99())
              + " in the first second, "
              + Durations.rounded((double) first.laterResponseUs().p99())
              + " after it");
    }
  }

  /** By workload, because the total also has the hits of those that offer no ratio. */
  private void hitRatios() {
    result.workloads().stream()
        .filter(workload -> !CacheText.hitRatios(workload.figures()).isEmpty())
        .forEach(
            workload ->
                line(
                    "Hit ratio",
                    (result.workloads().size() > 1 ? workload.name() + ": " : "")
                        + CacheText.hitRatios(workload.figures())));
  }

  private static String checks(Figures figures) {
    return Stream.concat(
            Stream.of(ItemCounters.VERIFIED, Counters.VERIFY_FAILED, Counters.EXPIRED_GET),
            Protocols.<String>collect(Protocol::counters).stream())
        .filter(counter -> figures.counter(counter) > 0)
        .map(counter -> NumberText.number(figures.counter(counter)) + " " + counter)
        .collect(Collectors.joining(", "));
  }

  /** What changed on each target over the measured phases. A sum over only some would be wrong. */
  private void targetCounters() {
    List<RunResult.PhaseResult> measured =
        result.phases().stream().filter(RunResult.PhaseResult::measured).toList();
    if (!measured.isEmpty()) {
      result.phases().stream()
          .flatMap(phase -> phase.targetCounters().keySet().stream())
          .distinct()
          .forEach(source -> line("Target", source + ": " + changed(source, measured)));
    }
  }

  private static String changed(String source, List<RunResult.PhaseResult> phases) {
    Map<String, BigDecimal> changes = new LinkedHashMap<>();
    for (RunResult.PhaseResult phase : phases) {
      TargetCounters.Reading reading = phase.targetCounters().get(source);
      if (reading == null || reading.change().isEmpty()) {
        return "unknown; see the note";
      }
      reading.change().forEach((name, change) -> changes.merge(name, change, BigDecimal::add));
    }
    return changed(changes);
  }

  private static String changed(Map<String, BigDecimal> changes) {
    List<String> changed =
        changes.entrySet().stream()
            .filter(counter -> counter.getValue().signum() != 0)
            .map(
                counter ->
                    format(
                        ROOT,
                        "%s %+,." + Math.max(0, counter.getValue().scale()) + "f",
                        counter.getKey().replaceAll("\\p{Cc}", " "),
                        counter.getValue()))
            .toList();
    if (changed.size() > MOST_TARGET_COUNTERS) {
      return changed.size()
          + " counters changed. They are in result.json; \"only\" picks some to show here.";
    }
    return changed.isEmpty() ? "no counter changed" : String.join(", ", changed);
  }

  private String nodes() {
    String transports =
        result.nodes().stream()
            .map(Summary::transport)
            .distinct()
            .collect(Collectors.joining(" and "));
    long lost = result.nodes().stream().filter(RunResult.NodeResult::lost).count();
    String each =
        result.nodes().size() > MOST_NODES
            ? result.nodes().size()
                + (lost == 0 ? "" : ", " + lost + " of them lost")
                + " (each is in report.html)"
            : result.nodes().stream()
                .map(
                    node ->
                        node.name()
                            + " "
                            + NumberText.number(node.figures().completed())
                            + (node.lost() ? " (lost)" : ""))
                .collect(Collectors.joining(", "));
    double busy = result.nodes().stream().mapToDouble(RunResult.NodeResult::busy).max().orElse(0);
    return format(
        ROOT,
        "%s; %s on %s, at most %.0f%% busy",
        each,
        NumberText.count(
            result.nodes().stream().mapToInt(RunResult.NodeResult::threads).sum(), "loop"),
        transports,
        100 * busy);
  }

  /** Only io_uring has a choice of handlers. */
  private static String transport(RunResult.NodeResult node) {
    if (node.handler() == null || !node.transport().equals("io_uring")) {
      return node.transport();
    }
    return switch (node.handler()) {
      case "own_ring" -> "io_uring (own ring)";
      case "netty" -> "io_uring (Netty's channels)";
      default -> "io_uring (own ring and Netty's channels)";
    };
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

  private static List<String> row(String name, Figures figures) {
    return withTimes(
        List.of(
            name,
            NumberText.number(figures.completed()),
            format(ROOT, figures.throughput() < 99.95 ? "%.1f" : "%,.0f", figures.throughput()),
            NumberText.number(figures.errors()),
            NumberText.percent(figures.hitRatio())),
        figures.responseUs());
  }

  private static List<String> timesOnly(String name, Latency times) {
    return withTimes(List.of(name, "", "", "", ""), times);
  }

  private static List<String> withTimes(List<String> cells, Latency times) {
    return Stream.concat(
            cells.stream(),
            LongStream.of(times.p50(), times.p90(), times.p99(), times.p999(), times.max())
                .mapToObj(micros -> times.count() == 0 ? "-" : Durations.rounded((double) micros)))
        .toList();
  }
}

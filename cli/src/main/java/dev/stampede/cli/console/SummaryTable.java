package dev.stampede.cli.console;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.results.Figures;
import dev.stampede.results.Latency;
import dev.stampede.results.RunResult;
import dev.stampede.text.NumberText;
import dev.stampede.units.Durations;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table at the top of a summary: a row for each part of the run, and the total's other times.
 */
final class SummaryTable {
  private static final int MOST_OPERATIONS = 24;
  private static final int MOST_REQUESTS = 10;

  private final RunResult result;
  private final TextTable table = new TextTable();
  private boolean marked;

  private SummaryTable(RunResult result) {
    this.result = result;
  }

  static String of(RunResult result) {
    SummaryTable rows = new SummaryTable(result);
    rows.table.row(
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
    rows.addParts();
    rows.addPhases();
    rows.addTotal();
    return rows.table + (rows.marked ? "~ too few samples for that percentile\n" : "");
  }

  /** Says what was too long a list for the table, each with where to find it. */
  static List<String> leftOut(RunResult result) {
    return Stream.of(
            result.operations().size() > MOST_OPERATIONS
                ? NumberText.count(result.operations().size(), "operation")
                : "",
            result.requests().size() > MOST_REQUESTS
                ? NumberText.count(result.requests().size(), "named request")
                : "")
        .filter(list -> !list.isEmpty())
        .map(list -> list + "; each is in report.html and result.json")
        .toList();
  }

  private void addParts() {
    List<RunResult.Part> parts = parts();
    for (RunResult.Part part : parts.size() > 1 ? parts : List.<RunResult.Part>of()) {
      row(part.name(), part.figures());
      if (part.name().endsWith(".hit") || part.name().endsWith(".miss")) {
        timesOnly("first byte", part.figures().firstByteUs());
      }
    }
    if (result.requests().size() <= MOST_REQUESTS) {
      result
          .requests()
          .forEach(request -> row("request " + printable(request.name()), request.figures()));
    }
  }

  private void addPhases() {
    if (result.phases().size() > 1
        || result.phases().stream().noneMatch(RunResult.PhaseResult::measured)) {
      for (RunResult.PhaseResult phase : result.phases()) {
        row(
            phase.measured() ? "phase " + phase.name() : "(phase " + phase.name() + ")",
            phase.figures());
      }
    }
  }

  private void addTotal() {
    Figures total = result.total();
    row("total", total);
    timesOnly("first byte", total.firstByteUs());
    if (total.sendLagUs().max() > 0) {
      timesOnly("service time", total.serviceUs());
      timesOnly("send lag", total.sendLagUs());
      timesOnly("own lag", total.ownLagUs());
    }
    timesOnly("whole multi-get", total.multiGetUs());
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

  private static String printable(String name) {
    String plain = name.replaceAll("\\p{Cc}", " ");
    return plain.replaceFirst("^(.{31}).{2,}", "$1…");
  }

  private void row(String name, Figures figures) {
    withTimes(
        List.of(
            name,
            NumberText.number(figures.completed()),
            format(ROOT, figures.throughput() < 99.95 ? "%.1f" : "%,.0f", figures.throughput()),
            NumberText.number(figures.errors()),
            NumberText.percent(figures.hitRatio())),
        figures.responseUs());
  }

  private void timesOnly(String name, @Nullable Latency times) {
    if (times != null) {
      withTimes(List.of("  " + name, "", "", "", ""), times);
    }
  }

  private void withTimes(List<String> first, Latency times) {
    List<String> cells = new ArrayList<>(first);
    cells.add(cell(times, "p50", times.p50()));
    cells.add(cell(times, "p90", times.p90()));
    cells.add(cell(times, "p99", times.p99()));
    cells.add(cell(times, "p99.9", times.p999()));
    cells.add(cell(times, "max", times.max()));
    table.row(cells);
  }

  private String cell(Latency times, String statistic, long micros) {
    boolean few = times.tooFewSamples().contains(statistic);
    marked |= few;
    return times.count() == 0 ? "-" : (few ? "~" : "") + Durations.rounded((double) micros);
  }
}

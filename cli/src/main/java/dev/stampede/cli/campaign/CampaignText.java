package dev.stampede.cli.campaign;

import static java.util.Objects.requireNonNull;

import dev.stampede.cli.console.MeasureText;
import dev.stampede.cli.console.PlanText;
import dev.stampede.cli.console.Table;
import dev.stampede.cli.console.Words;
import dev.stampede.coordinator.result.CampaignResult;
import dev.stampede.coordinator.result.Measure;
import dev.stampede.document.Csv;
import dev.stampede.document.Scalars;
import dev.stampede.stats.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A campaign as a table for people, and as CSV. */
final class CampaignText {
  static final String POINTS_CSV = "campaign.csv";
  static final String RUNS_CSV = "runs.csv";

  private static final List<Measure> SHOWN =
      List.of(Measure.THROUGHPUT, Measure.P50, Measure.P99, Measure.ERRORS, Measure.HIT_RATIO);

  private CampaignText() {}

  static String explain(Campaign campaign) {
    CampaignFile file = campaign.file();
    List<Slot> slots = campaign.slots();
    StringBuilder text = new StringBuilder(headline(campaign));
    new TimeLeft(point -> campaign.sketchOf(point).length(), file.coolDown())
        .of(slots)
        .ifPresent(time -> text.append(", about ").append(TimeLeft.format(time)));
    text.append(campaign.axes().isEmpty() ? "\n" : "\n\nMatrix\n");
    campaign
        .axes()
        .forEach(
            axis ->
                text.append(
                    axis.choices().stream()
                        .map(Axis.Choice::label)
                        .collect(Collectors.joining(", ", "  " + axis.name() + ": ", "\n"))));
    if (file.before() != null) {
      text.append("\nBefore each run\n").append(file.before().indent(2));
    }
    if (file.after() != null) {
      text.append("\nAfter each run\n").append(file.after().indent(2));
    }
    return text.append("\nThe first run\n")
        .append(PlanText.of(campaign.plan(slots.get(0))).indent(2).replaceAll("(?m)^ +$", ""))
        .toString();
  }

  static String headline(Campaign campaign) {
    int points = campaign.points().size();
    int repeats = campaign.file().repeats();
    return "Campaign "
        + campaign.file().name()
        + ": "
        + Words.count(points, "point")
        + " × "
        + Words.count(repeats, "repeat")
        + " = "
        + Words.count((long) points * repeats, "run");
  }

  static String table(CampaignResult result) {
    List<Measure> shown =
        SHOWN.stream()
            .filter(
                measure ->
                    result.points().stream()
                        .anyMatch(point -> point.measures().containsKey(measure.key())))
            .toList();
    List<String> head =
        new ArrayList<>(result.axes().isEmpty() ? List.of("point") : axisNames(result));
    head.add("runs");
    shown.forEach(measure -> head.add(measure.label()));
    head.add("verdict");
    Table table = new Table().row(head);
    for (CampaignResult.Point point : result.points()) {
      List<String> row =
          new ArrayList<>(
              result.axes().isEmpty() ? List.of(point.name()) : point.settings().values());
      row.add(
          point.counted() + (point.counted() == result.repeats() ? "" : "/" + result.repeats()));
      shown.forEach(
          measure -> row.add(MeasureText.of(measure, point.measures().get(measure.key()))));
      row.add(point.verdict() == null ? "-" : Scalars.format(point.verdict()));
      table.row(row);
    }
    return "\n"
        + table
        + "\n"
        + legend(result)
        + MeasureText.verdict(result.verdict(), result.reasons());
  }

  static String pointsCsv(CampaignResult result) {
    List<String> head = csvHead(result, "offered_rate", "runs", "verdict");
    Stream.of(Measure.values())
        .map(Measure::key)
        .forEach(key -> head.addAll(List.of(key, key + "_low", key + "_high")));
    StringBuilder csv = new StringBuilder(Csv.row(head));
    for (CampaignResult.Point point : result.points()) {
      List<@Nullable Object> row = csvStart(result, point);
      Collections.addAll(row, point.offeredRate(), point.counted(), point.verdict());
      for (Measure measure : Measure.values()) {
        Optional<Estimate> estimate = Optional.ofNullable(point.measures().get(measure.key()));
        Collections.addAll(
            row,
            estimate.map(Estimate::mean).orElse(null),
            estimate.map(Estimate::low).orElse(null),
            estimate.map(Estimate::high).orElse(null));
      }
      csv.append(Csv.row(row));
    }
    return csv.toString();
  }

  static String runsCsv(CampaignResult result) {
    List<String> head =
        csvHead(result, "run", "repeat", "directory", "started", "verdict", "seconds", "completed");
    Stream.of(Measure.values()).map(Measure::key).forEach(head::add);
    Map<String, CampaignResult.Point> points = new HashMap<>();
    result.points().forEach(point -> points.put(point.name(), point));
    StringBuilder csv = new StringBuilder(Csv.row(head));
    for (CampaignResult.Run run : result.runs()) {
      List<@Nullable Object> row = csvStart(result, requireNonNull(points.get(run.point())));
      Collections.addAll(
          row,
          run.number(),
          run.repeat(),
          run.directory(),
          run.started(),
          run.verdict(),
          run.seconds(),
          run.completed());
      Stream.of(Measure.values()).forEach(measure -> row.add(run.measures().get(measure.key())));
      csv.append(Csv.row(row));
    }
    return csv.toString();
  }

  private static String legend(CampaignResult result) {
    boolean leftOut = result.runs().stream().anyMatch(run -> !run.verdict().measuresTarget());
    return (result.points().stream().anyMatch(point -> point.counted() > 1)
            ? "Means over the repeats, ± their 95% confidence interval.\n"
            : "One run of a point gives no confidence interval.\n")
        + (leftOut
            ? "Invalid and aborted runs are left out of the figures. --retry runs them again.\n"
            : "");
  }

  private static List<String> csvHead(CampaignResult result, String... columns) {
    List<String> head = new ArrayList<>(List.of("campaign"));
    head.addAll(axisNames(result));
    head.addAll(List.of(columns));
    return head;
  }

  private static List<@Nullable Object> csvStart(
      CampaignResult result, CampaignResult.Point point) {
    List<@Nullable Object> row = new ArrayList<>();
    row.add(result.name());
    row.addAll(point.settings().values());
    return row;
  }

  private static List<String> axisNames(CampaignResult result) {
    return result.axes().stream().map(CampaignResult.Axis::name).toList();
  }
}

package dev.stampede.cli.campaign;

import dev.stampede.api.internal.campaign.Axis;
import dev.stampede.api.internal.campaign.Campaign;
import dev.stampede.api.internal.campaign.CampaignCsv;
import dev.stampede.api.internal.campaign.PlannedRun;
import dev.stampede.api.internal.campaign.TimeLeft;
import dev.stampede.api.internal.files.CampaignFile;
import dev.stampede.cli.console.MeasureText;
import dev.stampede.cli.console.TextTable;
import dev.stampede.document.Scalars;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Measure;
import dev.stampede.stats.Estimate;
import dev.stampede.text.NumberText;
import dev.stampede.text.PlanText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A campaign as a table for people. */
public final class CampaignText {

  private static final List<Measure> SHOWN =
      List.of(
          Measure.THROUGHPUT,
          Measure.P50,
          Measure.P99,
          Measure.ERRORS,
          Measure.HIT_RATIO,
          Measure.OFFLOAD,
          Measure.BYTE_OFFLOAD);

  private static final int MOST_COUNTERS = 8;

  private CampaignText() {}

  /** The campaign in words, for {@code check}. */
  public static String explain(Campaign campaign) {
    CampaignFile file = campaign.file();
    List<PlannedRun> slots = campaign.slots();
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
        + NumberText.count(points, "point")
        + " × "
        + NumberText.count(repeats, "repeat")
        + " = "
        + NumberText.count((long) points * repeats, "run");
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
        new ArrayList<>(result.axes().isEmpty() ? List.of("point") : CampaignCsv.axisNames(result));
    head.add("runs");
    shown.forEach(measure -> head.add(measure.label()));
    head.add("verdict");
    TextTable table = new TextTable().row(head);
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
        + counters(
            result, "counted in a run", result.counterNames(), CampaignResult.Point::counters)
        + counters(
            result, "by the target", result.targetCounterNames(), CampaignResult.Point::measures)
        + legend(result)
        + MeasureText.verdict(result.verdict(), result.reasons());
  }

  /** A row for each point, as in the table above it. */
  private static String counters(
      CampaignResult result,
      String title,
      List<String> all,
      Function<CampaignResult.Point, Map<String, Estimate>> figures) {
    List<String> shown = all.subList(0, Math.min(all.size(), MOST_COUNTERS));
    TextTable table =
        new TextTable()
            .row(
                Stream.concat(
                        Stream.of(title),
                        shown.stream().map(name -> name.replaceAll("\\p{Cc}", " ")))
                    .toList());
    for (CampaignResult.Point point : result.points()) {
      Stream<String> means =
          shown.stream()
              .map(figures.apply(point)::get)
              .map(
                  estimate ->
                      estimate == null
                          ? "-"
                          : String.format(Locale.ROOT, "%,.1f", estimate.mean())
                              .replaceFirst("\\.0$", ""));
      table.row(Stream.concat(Stream.of(point.name()), means).toList());
    }
    return all.isEmpty()
        ? ""
        : table
            + (all.size() > shown.size()
                ? "The other counters are in report.html and campaign.csv.\n"
                : "")
            + "\n";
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
}

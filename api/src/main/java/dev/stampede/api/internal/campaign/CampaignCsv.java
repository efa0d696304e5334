package dev.stampede.api.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Csv;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Measure;
import dev.stampede.stats.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A campaign's points and runs as CSV. */
public final class CampaignCsv {
  static final String POINTS_CSV = "campaign.csv";
  static final String RUNS_CSV = "runs.csv";

  private CampaignCsv() {}

  public static String pointsCsv(CampaignResult result) {
    List<String> head = csvHead(result, "offered_rate", "runs", "verdict");
    List<String> counters = result.counterNames();
    List<String> ofTargets = result.targetCounterNames();
    Stream.of(Stream.of(Measure.values()).map(Measure::key).toList(), counters, ofTargets)
        .flatMap(List::stream)
        .forEach(key -> head.addAll(List.of(key, key + "_low", key + "_high")));
    StringBuilder csv = new StringBuilder(Csv.row(head));
    for (CampaignResult.Point point : result.points()) {
      List<@Nullable Object> row = csvStart(result, point);
      Collections.addAll(row, point.offeredRate(), point.counted(), point.verdict());
      Stream.of(Measure.values())
          .forEach(measure -> addEstimate(row, point.measures().get(measure.key())));
      counters.forEach(name -> addEstimate(row, point.counters().get(name)));
      ofTargets.forEach(name -> addEstimate(row, point.measures().get(name)));
      csv.append(Csv.row(row));
    }
    return csv.toString();
  }

  static String runsCsv(CampaignResult result) {
    List<String> head =
        csvHead(result, "run", "repeat", "directory", "started", "verdict", "seconds", "completed");
    Stream.of(Measure.values()).map(Measure::key).forEach(head::add);
    List<String> counters = result.counterNames();
    head.addAll(counters);
    List<String> ofTargets = result.targetCounterNames();
    head.addAll(ofTargets);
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
      counters.forEach(name -> row.add(run.counters().getOrDefault(name, 0L)));
      ofTargets.forEach(name -> row.add(run.measures().get(name)));
      csv.append(Csv.row(row));
    }
    return csv.toString();
  }

  private static void addEstimate(List<@Nullable Object> row, @Nullable Estimate estimate) {
    row.add(estimate == null ? null : estimate.mean());
    row.add(estimate == null ? null : estimate.low());
    row.add(estimate == null ? null : estimate.high());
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

  public static List<String> axisNames(CampaignResult result) {
    return result.axes().stream().map(CampaignResult.Axis::name).toList();
  }
}

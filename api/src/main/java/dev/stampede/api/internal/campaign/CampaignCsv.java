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
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A campaign's points and runs as CSV. */
public final class CampaignCsv {
  static final String POINTS_CSV = "campaign.csv";
  static final String RUNS_CSV = "runs.csv";

  private CampaignCsv() {}

  public static String pointsCsv(CampaignResult result) {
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

package dev.stampede.results;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.stats.Estimate;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The content of campaign.json, which is rewritten after every run.
 *
 * @param verdict the worst of the runs', and "aborted" while some are missing
 * @param planned how many runs the whole campaign has
 * @param points every combination of the axes' values, the last axis changing fastest
 * @param runs those that have finished, in the order of running
 */
public record CampaignResult(
    int format,
    String name,
    String id,
    Verdict verdict,
    List<String> reasons,
    int repeats,
    int planned,
    double confidence,
    List<Axis> axes,
    List<Point> points,
    List<Run> runs) {
  public static final int FORMAT = 1;
  public static final String FILE = "campaign.json";

  public CampaignResult {
    requireNonNull(name);
    requireNonNull(verdict);
    reasons = List.copyOf(reasons);
    axes = List.copyOf(axes);
    points = List.copyOf(points);
    runs = List.copyOf(runs);
  }

  /** The counters that any run has, in order. */
  public List<String> counterNames() {
    return counterNames(runs);
  }

  /** The keys among the runs' measures that are the targets' own counters, in order. */
  public List<String> targetCounterNames() {
    return runs.stream()
        .flatMap(run -> run.measures.keySet().stream())
        .filter(TargetFigures::isLabel)
        .distinct()
        .sorted()
        .toList();
  }

  /** The counters that any run has, for a campaign that is still being summed up. */
  public static List<String> counterNames(Collection<Run> runs) {
    return runs.stream()
        .flatMap(run -> run.counters.keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** One dimension of the matrix, and the labels of its values. */
  public record Axis(String name, List<String> values) {}

  /**
   * One combination, over its repeats.
   *
   * @param settings the label of its value on each axis
   * @param offeredRate the sum of its workloads' rates, or null when one is a closed loop
   * @param verdict the worst of its runs', or null before the first
   * @param counted the runs behind the measures: those that passed or failed, and not the invalid
   *     or aborted
   * @param measures by {@link Measure#key}, and those of {@link TargetFigures#of}; one with no data
   *     is left out
   * @param counters those of {@link Run#counters} that any run of the campaign has
   */
  public record Point(
      String name,
      Map<String, String> settings,
      @Nullable Double offeredRate,
      @Nullable Verdict verdict,
      int counted,
      Map<String, Estimate> measures,
      Map<String, Estimate> counters) {
    public Point {
      requireNonNull(name);
      settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
      measures = Collections.unmodifiableMap(new LinkedHashMap<>(measures));
      counters = Collections.unmodifiableMap(new TreeMap<>(requireNonNullElse(counters, Map.of())));
    }
  }

  /**
   * One run. Its number and its repeat count from 1.
   *
   * @param point the name of its point
   * @param directory its run directory, relative to the campaign's
   * @param measures by {@link Measure#key}
   * @param counters the protocols' and the origin's that are not zero, and those that a threshold
   *     names
   */
  public record Run(
      int number,
      String point,
      int repeat,
      String directory,
      String started,
      Verdict verdict,
      List<String> reasons,
      double seconds,
      long completed,
      Map<String, Double> measures,
      Map<String, Long> counters) {
    public Run {
      requireNonNull(point);
      requireNonNull(directory);
      counters = Collections.unmodifiableMap(new TreeMap<>(requireNonNullElse(counters, Map.of())));
      requireNonNull(verdict);
      reasons = List.copyOf(reasons);
    }
  }
}

package dev.stampede.results;

import dev.stampede.input.Suggestions;
import dev.stampede.plan.CounterSelector;
import dev.stampede.plan.Threshold;
import dev.stampede.results.TargetCounters.Reading;
import dev.stampede.stats.Metric;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Figures from the targets' own counters over some phases, for thresholds and campaigns. */
public final class TargetFigures {
  /** A campaign's tables take all the counters of a source that has no more than this. */
  private static final int MOST_TABULATED = 32;

  private TargetFigures() {}

  /** Holds a run to a threshold on a target's counter. */
  static RunResult.ThresholdResult judge(
      Threshold threshold, Metric.OfTarget metric, FinishedRun run) {
    List<Map<String, Reading>> phases =
        IntStream.range(0, run.plan().phases().size())
            .filter(
                i ->
                    threshold.covers(run.plan().phases().get(i))
                        && run.timeline().start(i) < run.timeline().end())
            .mapToObj(run.targetCounters()::inPhase)
            .toList();
    CounterSelector selector = CounterSelector.of(metric, run.plan().targetCounters());
    return figure(phases, selector.source().name(), selector::selects, metric.atEnd())
        .map(
            value ->
                new RunResult.ThresholdResult(
                    threshold.text(),
                    threshold.comparison().holds(value, threshold.limit()),
                    value,
                    metric.format(value),
                    false))
        .orElseGet(
            () ->
                new RunResult.ThresholdResult(
                    threshold.text(), false, null, "no data" + lack(phases, selector), false));
  }

  /**
   * What a campaign tabulates, by {@link Metric.OfTarget#label}: the figures of thresholds, and the
   * counters of each small source over the measured phases. One that is unknown is left out.
   */
  public static Map<String, Double> of(RunResult result) {
    Map<String, Double> figures = new TreeMap<>();
    List<Map<String, Reading>> phases =
        result.phases().stream()
            .filter(RunResult.PhaseResult::measured)
            .map(RunResult.PhaseResult::targetCounters)
            .toList();
    Map<String, Reading> last = phases.isEmpty() ? Map.of() : phases.get(phases.size() - 1);
    last.forEach(
        (source, reading) -> {
          if (reading.end().size() <= MOST_TABULATED) {
            for (String name : reading.end().keySet()) {
              Metric.OfTarget metric =
                  new Metric.OfTarget(source + "." + name, reading.gauges().contains(name));
              figure(phases, source, name::equals, metric.atEnd())
                  .ifPresent(value -> figures.put(metric.label(), value));
            }
          }
        });
    for (RunResult.ThresholdResult judged : result.thresholds()) {
      Threshold threshold = Threshold.parse(judged.threshold());
      if (threshold.metric() instanceof Metric.OfTarget metric && judged.value() != null) {
        String phase = threshold.filter().phase();
        figures.put(
            metric.label() + (phase.isEmpty() ? "" : "{phase=" + phase + "}"), judged.value());
      }
    }
    return figures;
  }

  /** Whether a key of a campaign's measures is one of these figures. */
  static boolean isLabel(String key) {
    return key.contains("(");
  }

  /** A sum over only some of the phases would be wrong, so one unknown change makes it unknown. */
  private static Optional<Double> figure(
      List<Map<String, Reading>> phases, String source, Predicate<String> selected, boolean atEnd) {
    List<BigDecimal> parts = new ArrayList<>();
    for (Map<String, Reading> phase :
        phases.subList(atEnd ? Math.max(0, phases.size() - 1) : 0, phases.size())) {
      Reading reading = phase.get(source);
      Map<String, BigDecimal> values =
          reading == null ? Map.of() : atEnd ? reading.end() : reading.change();
      if (values.isEmpty()) {
        return Optional.empty();
      }
      values.entrySet().stream()
          .filter(each -> selected.test(each.getKey()))
          .forEach(each -> parts.add(each.getValue()));
    }
    return parts.stream().reduce(BigDecimal::add).map(BigDecimal::doubleValue);
  }

  private static String lack(List<Map<String, Reading>> phases, CounterSelector selector) {
    List<String> known =
        phases.stream()
            .flatMap(phase -> Stream.ofNullable(phase.get(selector.source().name())))
            .flatMap(reading -> reading.end().keySet().stream())
            .toList();
    if (known.isEmpty() || known.stream().anyMatch(selector::selects)) {
      return "";
    }
    List<String> names = known.stream().map(CounterSelector::nameOf).distinct().toList();
    return names.contains(selector.name())
        ? ", since no sample has those labels"
        : ", since the source has no such counter"
            + Suggestions.nearest(selector.name(), names)
                .map(name -> " (it has " + name + ")")
                .orElse("");
  }
}

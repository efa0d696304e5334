package dev.stampede.cli.console;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.results.RunResult;
import dev.stampede.results.TargetCounters;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The targets' own counters in a summary. */
final class TargetCounterText {
  private static final int MOST_TARGET_COUNTERS = 8;

  private TargetCounterText() {}

  /** What changed on each target over the measured phases. A sum over only some would be wrong. */
  static List<String> of(RunResult result) {
    List<RunResult.PhaseResult> measured =
        result.phases().stream().filter(RunResult.PhaseResult::measured).toList();
    return measured.isEmpty()
        ? List.of()
        : result.phases().stream()
            .flatMap(phase -> phase.targetCounters().keySet().stream())
            .distinct()
            .map(source -> source + ": " + changed(source, measured))
            .toList();
  }

  private static String changed(String source, List<RunResult.PhaseResult> phases) {
    Map<String, BigDecimal> changes = new LinkedHashMap<>();
    Map<String, BigDecimal> levels = new HashMap<>();
    for (RunResult.PhaseResult phase : phases) {
      TargetCounters.Reading reading = phase.targetCounters().get(source);
      if (reading == null || reading.change().isEmpty()) {
        return "unknown; see the note";
      }
      reading.change().forEach((name, change) -> changes.merge(name, change, BigDecimal::add));
      reading.gauges().forEach(name -> levels.put(name, reading.end().get(name)));
    }
    return changed(changes, levels);
  }

  private static String changed(Map<String, BigDecimal> changes, Map<String, BigDecimal> levels) {
    List<String> changed =
        changes.entrySet().stream()
            .filter(counter -> counter.getValue().signum() != 0)
            .map(
                counter ->
                    format(
                            ROOT,
                            "%s %+,." + Math.max(0, counter.getValue().scale()) + "f",
                            counter.getKey().replaceAll("\\p{Cc}", " "),
                            counter.getValue())
                        + level(levels.get(counter.getKey())))
            .toList();
    if (changed.size() > MOST_TARGET_COUNTERS) {
      return changed.size()
          + " counters changed. They are in result.json; \"only\" picks some to show here.";
    }
    return changed.isEmpty() ? "no counter changed" : String.join(", ", changed);
  }

  private static String level(@Nullable BigDecimal gauge) {
    return gauge == null ? "" : format(ROOT, " (to %,." + Math.max(0, gauge.scale()) + "f)", gauge);
  }
}

package dev.stampede.coordinator.counters;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterValues;
import dev.stampede.input.InputException;
import dev.stampede.plan.CounterSource;
import dev.stampede.results.CounterSample;
import dev.stampede.results.TargetCounters.Reading;
import dev.stampede.text.NumberText;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns one source's successive readings into each phase's change, and into samples for the charts.
 * What the samples add to the counters is taken out of both. One thread at a time.
 */
final class CounterHistory {
  private static final int MOST_COUNTERS = 5_000;
  private static final int MOST_NAMED = 3;

  private final CounterSource source;
  private final CounterReader reader;
  private final ChartedCounters charted;
  private final List<String> problems = new ArrayList<>();
  private ReadingFootprint footprint = ReadingFootprint.NONE;

  /** The reading with which the phase began. */
  private @Nullable CounterValues latest;

  /** The reading before this one, of either sort. */
  private @Nullable CounterValues previous;

  private @Nullable CounterValues lastSample;

  /** What readings have added: the phase's samples, and all readings since the last sample. */
  private final Map<String, Long> addedInPhase = new HashMap<>();

  private final Map<String, Long> addedSinceSample = new HashMap<>();
  private Optional<String> breakInPhase = Optional.empty();
  private int samples;
  private int failedSamples;
  private String firstFailure = "";

  CounterHistory(CounterSource source, CounterReader reader, ChartedCounters charted) {
    this.source = source;
    this.reader = reader;
    this.charted = charted;
  }

  String name() {
    return source.name();
  }

  /** Sentences about readings that failed and changes that are unknown. */
  List<String> problems() {
    List<String> all = new ArrayList<>(problems);
    if (failedSamples > 0) {
      all.add(
          "The charts of \""
              + name()
              + "\" lack "
              + NumberText.count(failedSamples, "sample")
              + ". "
              + firstFailure);
    }
    List<String> uneven = footprint.uneven();
    if (samples > 0 && !uneven.isEmpty()) {
      all.add(
          "These counters of \""
              + name()
              + "\" rose with each reading before the load, and may include what its "
              + NumberText.count(samples, "sample")
              + " added: "
              + String.join(", ", uneven.subList(0, Math.min(MOST_NAMED, uneven.size())))
                  .replaceAll("\\p{Cc}", " ")
              + (uneven.size() > MOST_NAMED ? " and " + (uneven.size() - MOST_NAMED) + " more" : "")
              + ". \"every: 0\" takes no samples.");
    }
    return all;
  }

  /** Takes the first reading, and yields the reason if that fails. */
  Optional<String> begin(boolean willSample) {
    try {
      List<CounterValues> readings = new ArrayList<>(List.of(checked(reader.read())));
      if (willSample && reader.hidesFootprint()) {
        while (readings.size() < ReadingFootprint.READINGS) {
          readings.add(reader.read());
        }
        footprint = ReadingFootprint.of(readings, source::keeps);
      }
      latest = readings.get(readings.size() - 1);
      previous = latest;
      return Optional.empty();
    } catch (IOException | InputException e) {
      return Optional.of(failure("", e));
    }
  }

  /** Takes a reading within a phase. The first has nothing to compare with, and yields nothing. */
  List<CounterSample> sample() {
    CounterValues now;
    try {
      now = checked(reader.sample());
    } catch (IOException | InputException e) {
      firstFailure = failedSamples++ == 0 ? failure("", e) : firstFailure;
      return List.of();
    }
    samples++;
    follow(now);
    addFootprint(now, addedInPhase);
    CounterValues before = lastSample;
    lastSample = now;
    Map<String, BigDecimal> changes =
        before == null ? Map.of() : changes(before, now, addedSinceSample).change();
    addedSinceSample.clear();
    double seconds = before == null ? 0 : (now.asked() - before.asked()) / 1e9;
    return charted.among(changes).stream()
        .map(
            name -> {
              boolean gauge = now.isGauge(name);
              BigDecimal value =
                  gauge
                      ? now.number(name).orElseThrow()
                      : changes.getOrDefault(name, BigDecimal.ZERO);
              return new CounterSample(name(), name, gauge, value.doubleValue(), seconds);
            })
        .toList();
  }

  /** Takes a reading. There is nothing to say of a phase that lacks one at either end. */
  Optional<Reading> endPhase(String phase) {
    CounterValues before = latest;
    try {
      latest = null;
      CounterValues after = checked(reader.read());
      latest = after;
      follow(after);
      if (before == null) {
        noteUnknown(phase, "it could not be read as the phase began");
        return Optional.empty();
      }
      Map<String, BigDecimal> end = after.numbers(source::keeps);
      Optional<String> discontinuity = reader.discontinuity(before, after).or(() -> breakInPhase);
      discontinuity.ifPresent(cause -> noteUnknown(phase, cause));
      Reading reading =
          discontinuity.isPresent()
              ? Reading.withUnknownChange(end)
              : changes(before, after, addedInPhase);
      return Optional.of(reading.withGauges(end.keySet().stream().filter(after::isGauge).toList()));
    } catch (IOException | InputException e) {
      problems.add(failure(" at the end of phase " + phase, e));
      return Optional.empty();
    } finally {
      addedInPhase.clear();
      breakInPhase = Optional.empty();
    }
  }

  /** A restart may show between two neighbouring readings and no longer when the phase ends. */
  private void follow(CounterValues now) {
    Optional<String> broken =
        previous == null ? Optional.empty() : reader.discontinuity(previous, now);
    if (broken.isPresent()) {
      breakInPhase = breakInPhase.or(() -> broken);
      lastSample = null;
    }
    previous = now;
    addFootprint(now, addedSinceSample);
  }

  private void addFootprint(CounterValues reading, Map<String, Long> added) {
    Stream.concat(reading.footprint().keySet().stream(), footprint.steps().keySet().stream())
        .forEach(name -> added.merge(name, footprint.of(reading, name), Long::sum));
  }

  private Reading changes(CounterValues before, CounterValues after, Map<String, Long> added) {
    Reading reading = Reading.between(before.numbers(source::keeps), after.numbers(source::keeps));
    added.forEach(
        (name, own) ->
            reading
                .change()
                .computeIfPresent(
                    name,
                    (same, change) ->
                        change.subtract(BigDecimal.valueOf(own)).max(BigDecimal.ZERO)));
    return reading;
  }

  private CounterValues checked(CounterValues values) throws IOException {
    int kept = values.numbers(source::keeps).size();
    if (kept == 0) {
      throw new IOException(
          source.only().isEmpty()
              ? "it has no counters"
              : "it has none of the counters named in \"only\"");
    } else if (kept > MOST_COUNTERS) {
      throw new IOException(
          "it has more than " + MOST_COUNTERS + " counters; choose some with \"only\"");
    }
    return values;
  }

  private String failure(String when, Exception cause) {
    return "Cannot read counters from "
        + source.describe()
        + when
        + ": "
        + cause.getMessage()
        + ".";
  }

  private void noteUnknown(String phase, String cause) {
    problems.add(
        String.format(
            "What \"%s\" (%s) counted in phase %s is unknown: %s.",
            source.name(), source.describe(), phase, cause));
  }
}

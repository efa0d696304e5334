package dev.stampede.coordinator.counters;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterValues;
import dev.stampede.input.InputException;
import dev.stampede.plan.CounterSource;
import dev.stampede.results.TargetCounters.Reading;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns one source's successive readings into each phase's change. One thread at a time. */
final class CounterHistory {
  private static final int MOST_COUNTERS = 5_000;

  private final CounterSource source;
  private final CounterReader reader;
  private final List<String> problems = new ArrayList<>();
  private @Nullable CounterValues latest;

  CounterHistory(CounterSource source, CounterReader reader) {
    this.source = source;
    this.reader = reader;
  }

  String name() {
    return source.name();
  }

  /** Sentences about readings that failed and changes that are unknown. */
  List<String> problems() {
    return List.copyOf(problems);
  }

  /** Takes the first reading, and yields the reason if that fails. */
  Optional<String> begin() {
    try {
      latest = read();
      return Optional.empty();
    } catch (IOException | InputException e) {
      return Optional.of(failure("", e));
    }
  }

  /** Takes a reading. There is nothing to say of a phase that lacks one at either end. */
  Optional<Reading> endPhase(String phase) {
    CounterValues before = latest;
    CounterValues after;
    try {
      after = read();
    } catch (IOException | InputException e) {
      latest = null;
      problems.add(failure(" at the end of phase " + phase, e));
      return Optional.empty();
    }
    latest = after;
    if (before == null) {
      noteUnknown(phase, "it could not be read as the phase began");
      return Optional.empty();
    }
    Map<String, BigDecimal> end = after.numbers(source::keeps);
    Optional<String> discontinuity = reader.discontinuity(before, after);
    discontinuity.ifPresent(cause -> noteUnknown(phase, cause));
    return Optional.of(
        discontinuity.isPresent()
            ? Reading.withUnknownChange(end)
            : Reading.between(before.numbers(source::keeps), end));
  }

  private CounterValues read() throws IOException {
    CounterValues values = reader.read();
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

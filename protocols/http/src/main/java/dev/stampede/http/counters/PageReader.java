package dev.stampede.http.counters;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterValues;
import java.util.Optional;

/** Reads counters that come as one {@link CounterPage}, from a program that could be any. */
interface PageReader extends CounterReader {
  @Override
  default Optional<String> discontinuity(CounterValues before, CounterValues after) {
    return RestartSigns.between(before, after);
  }

  @Override
  default boolean hidesFootprint() {
    return true;
  }
}

package dev.stampede.results;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import org.jspecify.annotations.Nullable;

/** What reached the origin that was part of a run. The bytes are those of bodies. */
public record OriginCounts(long requests, long bytes, long notModified) {
  /** Null where no origin reported. */
  static @Nullable OriginCounts of(Tally tally) {
    return tally.count(Counters.ORIGIN_REPORTS) == 0
        ? null
        : new OriginCounts(
            tally.count(Counters.ORIGIN_REQUESTS),
            tally.count(Counters.ORIGIN_BYTES),
            tally.count(Counters.ORIGIN_NOT_MODIFIED));
  }
}

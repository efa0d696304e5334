package dev.stampede.promotion.simulation;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import dev.stampede.units.Size;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the simulator assumes where a trace is silent.
 *
 * @param objectSize that of an object with none
 * @param defaultTtl the lifetime of an object with none, or null for no end
 * @param cacheAside whether a key-value get that misses stores its value
 */
public record TraceRules(Size objectSize, @Nullable Duration defaultTtl, boolean cacheAside) {
  /** The default lifetime in microseconds. */
  long lifetime() {
    return defaultTtl == null ? Batch.FOREVER : MICROSECONDS.convert(defaultTtl);
  }
}

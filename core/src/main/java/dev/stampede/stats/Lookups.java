package dev.stampede.stats;

import dev.stampede.plugin.Plugins;
import java.util.OptionalDouble;

/** The hits and misses of a tally, and the replies that may have been either. */
public record Lookups(long hits, long misses, long unknown) {
  /** The unknown share at which a ratio is still right to within one point. */
  private static final double TOLERATED = 0.01;

  public static Lookups of(Tally tally, HitKind kind) {
    Lookups lookups = new Lookups(tally.count(kind.hits()), tally.count(kind.misses()), 0);
    for (LookupRule rule : Plugins.load(LookupRule.class)) {
      lookups = rule.settle(lookups, tally, kind);
    }
    return lookups;
  }

  /** Whether a counter bears on a hit ratio, beyond the hits and misses themselves. */
  public static boolean dependOn(String counter) {
    return Plugins.load(LookupRule.class).stream().anyMatch(rule -> rule.reads(counter));
  }

  /** Whether so many are unknown that no ratio can be given. */
  public boolean inDoubt() {
    return unknown > TOLERATED * (hits + misses + unknown);
  }

  public OptionalDouble ratio() {
    return hits + misses == 0 || inDoubt()
        ? OptionalDouble.empty()
        : OptionalDouble.of(hits / (double) (hits + misses));
  }
}

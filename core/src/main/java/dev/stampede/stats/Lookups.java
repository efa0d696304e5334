package dev.stampede.stats;

import dev.stampede.plugin.Plugins;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The hits and misses of a tally, and the replies that may have been either. */
public record Lookups(long hits, long misses, long unknown) {
  /** The unknown share at which a ratio is still right to within one point. */
  private static final double TOLERATED = 0.01;

  public static Lookups of(Tally tally, HitKind kind) {
    return new Lookups(
        tally.count(kind.hits()),
        tally.count(kind.misses()),
        Plugins.load(LookupRule.class).stream().mapToLong(rule -> rule.unknown(tally, kind)).sum());
  }

  /**
   * What to add to the sum of some slices, for the replies that only all of them together show to
   * be hits or misses. Each workload's replies from each target are judged by themselves, since
   * another may come from another kind of cache.
   */
  public static Tally corrections(Collection<Slice> slices) {
    Map<List<String>, Tally> caches = new HashMap<>();
    for (Slice slice : slices) {
      caches
          .computeIfAbsent(
              List.of(slice.series().workload(), slice.series().target()), key -> new Tally())
          .addCounts(slice.tally());
    }
    Tally corrections = new Tally();
    for (LookupRule rule : Plugins.load(LookupRule.class)) {
      caches.values().forEach(cache -> corrections.addCounts(rule.corrections(cache)));
    }
    return corrections;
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

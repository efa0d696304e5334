package dev.stampede.stats;

import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** The hits and misses of a tally, and the replies that may have been either. */
public record Lookups(long hits, long misses, long unknown) {
  /** The unknown share at which a ratio is still right to within one point. */
  private static final double TOLERATED = 0.01;

  public static Lookups of(Tally tally, HitKind kind) {
    long hits = tally.count(kind.hits());
    long misses = tally.count(kind.misses());
    return switch (kind) {
      case HIT_RATIO -> settle(tally, hits, misses, HitDoubt::counter);
      case BYTE_HIT_RATIO -> settle(tally, hits, misses, HitDoubt::bytesCounter);
      case OFFERED_HIT_RATIO, OFFERED_BYTE_HIT_RATIO -> new Lookups(hits, misses, 0);
    };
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

  /**
   * An event loop leaves a reply unjudged until it has seen how the cache marks both kinds. All the
   * replies together may show what that loop had not yet seen.
   */
  private static Lookups settle(
      Tally tally, long hits, long misses, Function<HitDoubt, String> counter) {
    long unknown = Stream.of(HitDoubt.values()).map(counter).mapToLong(tally::count).sum();
    long bare = tally.count(counter.apply(HitDoubt.NO_MARK));
    long young = tally.count(counter.apply(HitDoubt.YOUNG_AGE));
    long unmarked = tally.count(HitEvidence.NONE.counter());
    long unmarkedMisses = unmarked - tally.count(HitDoubt.NO_MARK.counter());
    boolean anyMarked =
        Stream.of(HitEvidence.values())
            .anyMatch(each -> each != HitEvidence.NONE && tally.count(each.counter()) > 0);
    if (!anyMarked && unmarkedMisses == 0) {
      // No HTTP cache is in sight, and a plain server must not hide memcached's ratio in a total.
      long fromNginx = tally.count(counter.apply(HitDoubt.NO_MARK_FROM_NGINX));
      return new Lookups(hits, misses, unknown - bare - fromNginx);
    } else if (unmarked > 0 && tally.count(Counters.MISSES) == unmarkedMisses) {
      return new Lookups(hits + young, misses + bare, unknown - young - bare);
    }
    return new Lookups(hits, misses, unknown);
  }
}

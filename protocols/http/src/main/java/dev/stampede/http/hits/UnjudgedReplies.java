package dev.stampede.http.hits;

import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.LookupRule;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Tally;
import java.util.function.Function;
import java.util.stream.Stream;

/** Settles the HTTP replies that an event loop counted as neither hits nor misses. */
public final class UnjudgedReplies implements LookupRule {
  /** For {@code ServiceLoader}. */
  public UnjudgedReplies() {}

  @Override
  public Lookups settle(Lookups counted, Tally tally, HitKind kind) {
    Lookups settled =
        switch (kind) {
          case HIT_RATIO -> settle(tally, counted.hits(), counted.misses(), HitDoubt::counter);
          case BYTE_HIT_RATIO ->
              settle(tally, counted.hits(), counted.misses(), HitDoubt::bytesCounter);
          case OFFERED_HIT_RATIO, OFFERED_BYTE_HIT_RATIO ->
              new Lookups(counted.hits(), counted.misses(), 0);
        };
    return new Lookups(settled.hits(), settled.misses(), settled.unknown() + counted.unknown());
  }

  @Override
  public boolean reads(String counter) {
    return counter.startsWith(CacheCounters.JUDGED_BY)
        || Stream.of(HitDoubt.values())
            .anyMatch(
                doubt -> doubt.counter().equals(counter) || doubt.bytesCounter().equals(counter));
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

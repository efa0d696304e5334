package dev.stampede.http.hits;

import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.LookupRule;
import dev.stampede.stats.Tally;
import java.util.function.Function;
import java.util.stream.Stream;

/** Settles the HTTP replies that an event loop counted as neither hits nor misses. */
public final class UnjudgedReplies implements LookupRule {
  private static final UnjudgedReason[] DOUBTS = UnjudgedReason.values();
  private static final HitEvidence[] EVIDENCE = HitEvidence.values();

  /** For {@code ServiceLoader}. */
  public UnjudgedReplies() {}

  /**
   * An event loop leaves a reply unjudged until it has seen how the cache marks both kinds. All the
   * replies together may show what that loop had not yet seen.
   */
  @Override
  public Tally corrections(Tally cache) {
    Tally moves = new Tally();
    long unmarked = cache.count(HitEvidence.NONE.counter());
    long unmarkedMisses = unmarked - cache.count(UnjudgedReason.NO_MARK.counter());
    if (unmarked > 0 && showsCache(cache) && cache.count(Counters.MISSES) == unmarkedMisses) {
      move(cache, UnjudgedReason.YOUNG_AGE, true, moves);
      move(cache, UnjudgedReason.NO_MARK, false, moves);
    }
    if (cache.count(Counters.HITS) > 0) {
      move(cache, UnjudgedReason.REPEATED_MISS, false, moves);
    }
    return moves;
  }

  @Override
  public long unknown(Tally tally, HitKind kind) {
    return switch (kind) {
      case HIT_RATIO -> unknown(tally, UnjudgedReason::counter);
      case BYTE_HIT_RATIO -> unknown(tally, UnjudgedReason::bytesCounter);
      case OFFERED_HIT_RATIO, OFFERED_BYTE_HIT_RATIO -> 0;
    };
  }

  @Override
  public boolean reads(String counter) {
    return counter.startsWith(CacheCounters.JUDGED_BY)
        || Stream.of(UnjudgedReason.values())
            .anyMatch(
                doubt -> doubt.counter().equals(counter) || doubt.bytesCounter().equals(counter));
  }

  private static long unknown(Tally tally, Function<UnjudgedReason, String> counter) {
    // With no HTTP cache in sight, a plain server must not hide memcached's ratio in a total.
    boolean cached = showsCache(tally);
    long unknown = 0;
    for (UnjudgedReason doubt : DOUBTS) {
      if (cached
          || (doubt != UnjudgedReason.NO_MARK && doubt != UnjudgedReason.NO_MARK_FROM_NGINX)) {
        unknown += tally.count(counter.apply(doubt));
      }
    }
    return unknown;
  }

  /** Whether any reply had a mark, or was judged a miss for the lack of one. */
  private static boolean showsCache(Tally tally) {
    for (HitEvidence each : EVIDENCE) {
      if (each != HitEvidence.NONE && tally.count(each.counter()) > 0) {
        return true;
      }
    }
    return tally.count(HitEvidence.NONE.counter()) > tally.count(UnjudgedReason.NO_MARK.counter());
  }

  private static void move(Tally cache, UnjudgedReason doubt, boolean hit, Tally moves) {
    long replies = cache.count(doubt.counter());
    long bytes = cache.count(doubt.bytesCounter());
    moves
        .add(doubt.counter(), -replies)
        .add(doubt.bytesCounter(), -bytes)
        .add(hit ? Counters.HITS : Counters.MISSES, replies)
        .add(hit ? Counters.HIT_BYTES : Counters.MISS_BYTES, bytes);
  }
}

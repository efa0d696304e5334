package dev.stampede.http.client;

import dev.stampede.http.hits.CacheCounters;
import dev.stampede.http.hits.HitEvidence;
import dev.stampede.http.hits.UnjudgedReason;
import dev.stampede.http.wire.CacheHeaderReader;
import dev.stampede.http.wire.CacheOutcome;
import dev.stampede.shard.Request;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Meter;
import io.netty.buffer.ByteBuf;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges and counts one target's hits and misses on one shard. It remembers what one reply cannot
 * show: whether the cache marks only its hits, whether a cache in front of Varnish replays its
 * replies, and which of Squid's copies are new.
 */
public final class HitCounts {
  /** A reply this quick has hardly seen the clock's second change. */
  private static final long QUICK_NANOS = 50_000_000;

  private static final int REMEMBERED_IDS = 4_093;

  private final Counter hits;
  private final Counter misses;
  private final Counter hitBytes;
  private final Counter missBytes;
  private final Counter stale;
  private final Counter revalidated;
  private final Counter collapsed;
  private final Counter[] judgedBy;
  private final Counter[] unjudged;
  private final Counter[] unjudgedBytes;

  private final long born = System.nanoTime();
  private long @Nullable [] recentIds;
  private @Nullable RepeatedMisses repeats;
  private boolean sawReplay;
  private boolean sawUnmarked;
  private boolean sawMarked;
  private boolean sawMarkedMiss;

  public HitCounts(Meter meter) {
    this.hits = meter.counter(Counters.HITS);
    this.misses = meter.counter(Counters.MISSES);
    this.hitBytes = meter.counter(Counters.HIT_BYTES);
    this.missBytes = meter.counter(Counters.MISS_BYTES);
    this.stale = meter.counter(CacheCounters.SERVED_STALE);
    this.revalidated = meter.counter(CacheCounters.REVALIDATED);
    this.collapsed = meter.counter(CacheCounters.COLLAPSED);
    this.judgedBy = counters(meter, HitEvidence.values(), HitEvidence::counter);
    this.unjudged = counters(meter, UnjudgedReason.values(), UnjudgedReason::counter);
    this.unjudgedBytes = counters(meter, UnjudgedReason.values(), UnjudgedReason::bytesCounter);
  }

  /** What the nearest cache did with a request whose reply was just scanned. */
  public CacheOutcome judge(Request request, CacheHeaderReader marks) {
    CacheOutcome outcome = marks.judge();
    if (marks.evidence() == HitEvidence.NONE && marks.doubt() == UnjudgedReason.NO_MARK) {
      sawUnmarked = true;
      return sawMarked && !sawMarkedMiss ? CacheOutcome.MISS : CacheOutcome.UNKNOWN;
    } else if (outcome == CacheOutcome.UNKNOWN && marks.doubt() == UnjudgedReason.YOUNG_AGE) {
      sawMarked = true;
      return (sawUnmarked && !sawMarkedMiss) || marks.age() > oldestMiss(request.nanosSinceSent())
          ? CacheOutcome.HIT
          : CacheOutcome.UNKNOWN;
    }
    sawMarked |= outcome.isHit();
    sawMarkedMiss |= outcome.isMiss();
    if (isNewCopy(marks) && outcome == CacheOutcome.HIT) {
      return CacheOutcome.UNKNOWN;
    }
    return outcome.isMiss() && mayBeReplayed(marks.replayableId()) ? CacheOutcome.UNKNOWN : outcome;
  }

  /** The same for a request whose head is the same each time that its URL is asked for. */
  CacheOutcome judge(Request request, CacheHeaderReader marks, ByteBuf head) {
    CacheOutcome outcome = judge(request, marks);
    if (sawMarked || marks.nginxMissSeconds() == 0) {
      return outcome;
    } else if (repeats == null) {
      repeats = new RepeatedMisses();
    }
    long now = System.nanoTime();
    return repeats.add(head, now - request.nanosSinceSent(), now, marks.nginxMissSeconds())
        ? CacheOutcome.UNKNOWN
        : outcome;
  }

  /** Counts what {@link #judge} found, under the request's series. */
  @SuppressWarnings("EnumOrdinal") // An array is the cheapest map on the request path.
  public void count(Request request, CacheHeaderReader marks, CacheOutcome outcome, long bytes) {
    HitEvidence evidence = marks.evidence();
    if (outcome != CacheOutcome.UNKNOWN) {
      count(request, evidence, outcome, bytes);
      return;
    }
    UnjudgedReason doubt = marks.doubt();
    request.count(unjudged[doubt.ordinal()], 1);
    request.count(unjudgedBytes[doubt.ordinal()], bytes);
    if (doubt == UnjudgedReason.NO_MARK
        || doubt == UnjudgedReason.YOUNG_AGE
        || doubt == UnjudgedReason.REPEATED_MISS) {
      countEvidence(request, evidence);
    }
  }

  /** Counts a reply whose outcome is known. */
  public void count(Request request, HitEvidence evidence, CacheOutcome outcome, long bytes) {
    countEvidence(request, evidence);
    request.count(outcome.isHit() ? hits : misses, 1);
    request.count(outcome == CacheOutcome.MISS ? missBytes : hitBytes, bytes);
    if (outcome == CacheOutcome.STALE) {
      request.count(stale, 1);
    } else if (outcome == CacheOutcome.REVALIDATED) {
      request.count(revalidated, 1);
    } else if (outcome == CacheOutcome.COLLAPSED) {
      request.count(collapsed, 1);
    }
  }

  @SuppressWarnings("EnumOrdinal")
  private void countEvidence(Request request, HitEvidence evidence) {
    request.count(judgedBy[evidence.ordinal()], 1);
    if (evidence.isXCacheAlias()) {
      request.count(judgedBy[HitEvidence.X_CACHE.ordinal()], 1);
    }
  }

  /**
   * The highest Age that RFC 9111 lets a miss have: the wait for it, on clocks of whole seconds.
   */
  private static long oldestMiss(long nanos) {
    return nanos < QUICK_NANOS ? 0 : 2 + nanos / 1_000_000_000;
  }

  private boolean mayBeReplayed(long id) {
    sawReplay |= id != 0 && seenBefore(id);
    return id != 0 && sawReplay;
  }

  private boolean isNewCopy(CacheHeaderReader marks) {
    long id = marks.revalidatableId();
    // A copy that lives longer than the run so far was not stored and revalidated within it.
    return id != 0
        && !seenBefore(id)
        && marks.lifetime() <= 2 + (System.nanoTime() - born) / 1_000_000_000;
  }

  private boolean seenBefore(long id) {
    if (recentIds == null) {
      recentIds = new long[REMEMBERED_IDS];
    }
    int slot = Math.floorMod(id, REMEMBERED_IDS);
    boolean seen = recentIds[slot] == id;
    recentIds[slot] = id;
    return seen;
  }

  private static <T> Counter[] counters(Meter meter, T[] kinds, Function<T, String> name) {
    return Stream.of(kinds).map(name).map(meter::counter).toArray(Counter[]::new);
  }
}

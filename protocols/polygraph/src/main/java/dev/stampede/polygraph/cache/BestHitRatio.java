package dev.stampede.polygraph.cache;

import dev.stampede.http.wire.CacheOutcome;
import dev.stampede.polygraph.catalogue.FetchHeader;
import dev.stampede.shard.Request;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Meter;

/**
 * Counts one shard's replies as an unlimited cache would have answered them: the hits, and the
 * misses on objects that the origin had already sent and that were still fresh.
 */
final class BestHitRatio {
  private final Counter hits;
  private final Counter misses;
  private final Counter hitBytes;
  private final Counter missBytes;
  private final Counter avoidable;
  private final Counter unknown;
  private final Counter unknownBytes;

  private long origin;
  private boolean severalOrigins;

  /** Avoidable misses that a sampled one stood for, and that later misses will be counted as. */
  private long owed;

  BestHitRatio(Meter meter) {
    this.hits = meter.counter(Counters.OFFERED_HITS);
    this.misses = meter.counter(Counters.OFFERED_MISSES);
    this.hitBytes = meter.counter(Counters.OFFERED_HIT_BYTES);
    this.missBytes = meter.counter(Counters.OFFERED_MISS_BYTES);
    this.avoidable = meter.counter(CacheTraffic.AVOIDABLE_MISSES);
    this.unknown = meter.counter(UnknownOffers.REPLIES);
    this.unknownBytes = meter.counter(UnknownOffers.BYTES);
  }

  /** Counts a reply that the origin did not make for this request. */
  void stored(Request request, CacheOutcome outcome, long bytes) {
    request.count(outcome == CacheOutcome.REVALIDATED ? misses : hits, 1);
    request.count(hitBytes, bytes);
  }

  /** Counts a reply that the origin made for this request. */
  void fetched(Request request, FetchHeader fetch, long bytes) {
    severalOrigins |= origin != 0 && origin != fetch.origin();
    origin = fetch.origin();
    if (severalOrigins) {
      request.count(unknown, 1);
      request.count(unknownBytes, bytes);
      return;
    }
    owed += fetch.avoidable();
    boolean hit = owed > 0;
    if (hit) {
      owed--;
      request.count(avoidable, 1);
    }
    request.count(hit ? hits : misses, 1);
    request.count(hit || fetch.notModified() ? hitBytes : missBytes, bytes);
  }
}

package dev.stampede.promotion.simulation;

import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.policy.KeyList;
import dev.stampede.promotion.policy.Promoter;
import dev.stampede.promotion.policy.Promoters;
import org.jspecify.annotations.Nullable;

/** A cache of keys and sizes behind an admission. Nothing in it expires. One thread at a time. */
final class SimulatedCache {
  private final CacheShape shape;
  private final Admission admission;
  private final Promoters promoters;
  private final long capacity;

  // An entry's count is its hits, and its bytes are its size.
  private final KeyList objects = new KeyList();
  private long used;
  private Counts tally = new Counts();

  private static final class Counts {
    long requests;
    long bytes;
    long hits;
    long hitBytes;
    long objectsWritten;
    long bytesWritten;
    long objectsRead;
    long evictions;
  }

  SimulatedCache(CacheShape shape, Admission admission, long seed) {
    this.shape = shape;
    this.admission = admission;
    this.promoters = admission.promoters(seed);
    this.capacity = shape.size().bytes();
  }

  void play(Batch batch) {
    for (int i = 0; i < batch.length; i++) {
      Promoter promoter = promoters.forRule(admission.promoterOf(batch.rules[i]));
      request(batch.keys[i], batch.sizes[i], batch.kinds[i], promoter);
    }
  }

  /** Forgets the counts so far and keeps the contents. */
  void endWarmUp() {
    tally = new Counts();
    // What is already here was not written in the measured part, so its first hit must not count.
    for (int entry = objects.oldest(); entry != KeyList.ABSENT; entry = objects.newer(entry)) {
      objects.increment(entry);
    }
  }

  SimulationResult outcome() {
    return new SimulationResult(
        shape,
        admission,
        tally.requests,
        tally.bytes,
        tally.hits,
        tally.hitBytes,
        tally.objectsWritten,
        tally.bytesWritten,
        tally.evictions,
        tally.objectsWritten - tally.objectsRead,
        promoters.totals(),
        Promoters.underFullNames(promoters.byStatsId()));
  }

  private void request(long key, long size, RequestEffect kind, @Nullable Promoter promoter) {
    tally.requests++;
    tally.bytes += size;
    if (kind == RequestEffect.BYPASS) {
      if (promoter != null) {
        promoter.onSkippedLookup();
      }
      return;
    }
    int entry = objects.find(key);
    if (kind == RequestEffect.PURGE) {
      if (entry != KeyList.ABSENT) {
        remove(entry);
      }
    } else if (entry == KeyList.ABSENT) {
      missed(key, size, kind, promoter);
    } else {
      if (promoter != null) {
        promoter.onHit();
      }
      found(entry, size, kind);
    }
  }

  private void found(int entry, long size, RequestEffect kind) {
    if (kind == RequestEffect.WRITE) {
      remove(entry);
      return;
    }
    tally.hits++;
    tally.hitBytes += size;
    if (objects.increment(entry) == 1) {
      tally.objectsRead++;
    }
    if (shape.eviction() == Eviction.LRU) {
      objects.makeNewest(entry);
    }
  }

  private void missed(long key, long size, RequestEffect kind, @Nullable Promoter promoter) {
    boolean wholeGet = kind == RequestEffect.CACHABLE || kind == RequestEffect.UNCACHABLE;
    if (promoter != null && !promoter.onMiss(key, wholeGet)) {
      if (promoter.awaitsLength()) {
        promoter.addLength(key, size);
      }
    } else if (kind == RequestEffect.CACHABLE && room(size) <= capacity) {
      for (; used + room(size) > capacity; tally.evictions++) {
        remove(objects.oldest());
      }
      objects.add(key, 0, size);
      used += room(size);
      tally.objectsWritten++;
      tally.bytesWritten += size;
    }
  }

  private void remove(int entry) {
    used -= room(objects.bytes(entry));
    objects.remove(entry);
  }

  // An empty object takes one byte, so that the capacity bounds the number of entries too.
  private static long room(long size) {
    return Math.max(1, size);
  }
}

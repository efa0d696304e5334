package dev.stampede.promotion.simulation;

import static dev.stampede.promotion.policy.KeyList.ABSENT;

import dev.stampede.promotion.policy.Promoter;
import dev.stampede.promotion.policy.Promoters;
import org.jspecify.annotations.Nullable;

/**
 * What each request does to a cache behind an admission. A stale HTTP object stays until it is
 * replaced or evicted, and an expired key frees its room at once. One thread at a time.
 */
final class SimulatedCache {
  private final CacheShape shape;
  private final Admission admission;
  private final Promoters promoters;
  private final StoredObjects objects;

  // A sample's hits depend much on whether it has the hottest keys, and its misses do not.
  private long misses;
  private long missedBytes;

  SimulatedCache(CacheShape shape, Admission admission, long seed) {
    this.shape = shape;
    this.admission = admission;
    this.promoters = admission.promoters(seed);
    this.objects = new StoredObjects(shape);
  }

  void play(Batch batch) {
    int rule = -1;
    Promoter promoter = null;
    for (int i = 0; i < batch.length; i++) {
      if (batch.rules[i] != rule) {
        rule = batch.rules[i];
        promoter = promoters.forRule(admission.promoterOf(rule));
      }
      long key = batch.keys[i];
      if (objects.isSampled(key)) {
        request(key, batch, i, promoter);
      }
    }
  }

  /** Forgets the counts so far and keeps the contents. */
  void endWarmUp() {
    misses = 0;
    missedBytes = 0;
    objects.resetCounts();
  }

  SimulationResult outcome(RequestTotals totals) {
    return new SimulationResult(
        shape,
        admission,
        totals,
        Math.max(0, totals.reads() - misses),
        Math.max(0, totals.readBytes() - missedBytes),
        objects.objectsWritten,
        objects.bytesWritten,
        objects.evictions,
        objects.expirations,
        Math.max(0, objects.objectsWritten - objects.objectsRead),
        objects.weight(),
        promoters.totals(),
        Promoters.underFullNames(promoters.byStatsId()));
  }

  private void request(long key, Batch batch, int i, @Nullable Promoter promoter) {
    RequestEffect kind = batch.kinds[i];
    if (kind.isKeyValue()) {
      objects.dropExpired(batch.times[i]);
      command(key, batch.sizes[i], kind, batch.expiries[i], promoter);
      return;
    }
    int entry = objects.find(key);
    if (kind == RequestEffect.BYPASS) {
      countMiss(batch.sizes[i]);
      if (promoter != null) {
        promoter.onSkippedLookup();
      }
    } else if (kind == RequestEffect.PURGE) {
      removeAny(entry);
    } else if (entry == ABSENT) {
      absent(key, batch.sizes[i], kind, batch.expiries[i], promoter);
    } else {
      if (promoter != null) {
        promoter.onHit();
      }
      if (kind.role() != RequestEffect.Role.READ) {
        removeAny(kind == RequestEffect.WRITE || kind == RequestEffect.DELETE ? entry : ABSENT);
      } else if (objects.isFresh(entry, batch.times[i])) {
        objects.read(entry);
      } else {
        stale(entry, key, batch.sizes[i], kind, batch.expiries[i]);
      }
    }
  }

  private void absent(
      long key, long size, RequestEffect kind, long expiry, @Nullable Promoter promoter) {
    boolean read = kind.role() == RequestEffect.Role.READ;
    if (read) {
      countMiss(size);
    }
    if (admits(key, size, read && kind != RequestEffect.PARTIAL, promoter)
        && kind == RequestEffect.CACHABLE) {
      objects.store(key, size, expiry);
    }
  }

  /** A stale object is fetched again without earning its place again. */
  private void stale(int entry, long key, long size, RequestEffect kind, long expiry) {
    countMiss(size);
    if (kind == RequestEffect.CACHABLE) {
      objects.expirations += objects.weight();
      objects.remove(entry);
      objects.store(key, size, expiry);
    } else if (kind == RequestEffect.NOT_MODIFIED) {
      objects.expirations += objects.weight();
      objects.expireAt(entry, expiry);
      objects.use(entry);
    }
  }

  /** The policy judges fills. What the trace itself writes is always stored. */
  private void command(
      long key, long size, RequestEffect kind, long expiry, @Nullable Promoter promoter) {
    int entry = objects.find(key);
    if (kind.role() == RequestEffect.Role.READ) {
      get(entry, key, size, kind == RequestEffect.KEY_GET_AND_FILL, expiry, promoter);
    } else if (entry != ABSENT) {
      change(entry, key, size, kind, expiry);
    } else if (kind == RequestEffect.KEY_SET || kind == RequestEffect.KEY_ADD) {
      set(ABSENT, key, size, expiry);
    }
  }

  private void get(
      int entry, long key, long size, boolean fills, long expiry, @Nullable Promoter promoter) {
    if (entry == ABSENT) {
      countMiss(size);
      if (admits(key, size, fills, promoter) && fills) {
        set(ABSENT, key, size, expiry);
      }
    } else {
      if (promoter != null) {
        promoter.onHit();
      }
      objects.read(entry);
    }
  }

  private void change(int entry, long key, long size, RequestEffect kind, long expiry) {
    switch (kind) {
      case KEY_SET, KEY_REPLACE -> set(entry, key, size, expiry);
      case KEY_EXTEND -> set(entry, key, objects.size(entry) + size, objects.expiry(entry));
      case KEY_DELETE -> objects.remove(entry);
      case KEY_TOUCH -> {
        objects.use(entry);
        objects.expireAt(entry, expiry);
        objects.dropAt(key, expiry);
      }
      default -> objects.use(entry);
    }
  }

  private void set(int old, long key, long size, long expiry) {
    removeAny(old);
    objects.store(key, size, expiry);
    objects.dropAt(key, expiry);
  }

  private void removeAny(int entry) {
    if (entry != ABSENT) {
      objects.remove(entry);
    }
  }

  private void countMiss(long size) {
    misses += objects.weight();
    missedBytes += size * objects.weight();
  }

  private static boolean admits(
      long key, long size, boolean wholeGet, @Nullable Promoter promoter) {
    if (promoter == null || promoter.onMiss(key, wholeGet)) {
      return true;
    }
    if (promoter.awaitsLength()) {
      promoter.addLength(key, size);
    }
    return false;
  }
}

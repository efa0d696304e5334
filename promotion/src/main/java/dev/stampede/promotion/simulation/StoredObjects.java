package dev.stampede.promotion.simulation;

import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.policy.KeyList;
import dev.stampede.random.Seeds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The keys, sizes and expiries in a simulated cache, and counts of their coming and going. An entry
 * is addressed by its handle in a {@link KeyList}.
 *
 * <p>When it holds too many objects, it keeps half the keys, chosen by hash, in half the room, and
 * counts everything twice from then on.
 */
final class StoredObjects {
  private record Deadline(long expiry, long key) {}

  private final boolean lru;
  private final int mostObjects;

  // An entry's count is its hits, and its bytes are its size.
  private final KeyList objects = new KeyList();

  // As long as the last entry that has had an expiry needs.
  private long[] expiries = new long[0];

  // Some are out of date, because their key has left or has a new expiry.
  private final PriorityQueue<Deadline> deadlines =
      new PriorityQueue<>(Comparator.comparingLong(Deadline::expiry));

  private long capacity;
  private long used;
  private long weight = 1;

  long objectsWritten;
  long bytesWritten;
  long objectsRead;
  long evictions;
  long expirations;

  StoredObjects(CacheShape shape) {
    this.lru = shape.eviction() == Eviction.LRU;
    this.mostObjects = shape.mostObjects();
    this.capacity = shape.size().bytes();
  }

  /** How many keys each sampled one stands for: a power of two. */
  long weight() {
    return weight;
  }

  boolean isSampled(long key) {
    return weight == 1 || (Seeds.mix(1, key) & (weight - 1)) == 0;
  }

  int find(long key) {
    return objects.find(key);
  }

  long size(int entry) {
    return objects.bytes(entry);
  }

  long expiry(int entry) {
    int index = KeyList.position(entry);
    return index < expiries.length ? expiries[index] : Batch.FOREVER;
  }

  boolean isFresh(int entry, long now) {
    return expiries.length == 0 || now < expiry(entry);
  }

  void read(int entry) {
    objectsRead += objects.increment(entry) == 1 ? weight : 0;
    use(entry);
  }

  void use(int entry) {
    if (lru) {
      objects.makeNewest(entry);
    }
  }

  /** Stores an absent key, unless it is larger than the cache. */
  void store(long key, long size, long expiry) {
    if (room(size) > capacity) {
      return;
    }
    used += room(size);
    evictExcess();
    expireAt(objects.add(key, 0, size), expiry);
    objectsWritten += weight;
    bytesWritten += size * weight;
    if (objects.size() > mostObjects) {
      halve();
    }
  }

  void expireAt(int entry, long expiry) {
    int index = KeyList.position(entry);
    if (index >= expiries.length) {
      if (expiry == Batch.FOREVER) {
        return;
      }
      int known = expiries.length;
      expiries = Arrays.copyOf(expiries, 2 * Integer.highestOneBit(index));
      Arrays.fill(expiries, known, expiries.length, Batch.FOREVER);
    }
    expiries[index] = expiry;
  }

  /** Has {@link #dropExpired} remove the key, if it still has this expiry when that comes. */
  void dropAt(long key, long expiry) {
    if (expiry == Batch.FOREVER) {
      return;
    }
    deadlines.add(new Deadline(expiry, key));
    if (deadlines.size() > 2L * objects.size() + 1024) {
      deadlines.clear();
      for (int entry = objects.oldest(); entry != KeyList.ABSENT; entry = objects.newer(entry)) {
        deadlines.add(new Deadline(expiry(entry), objects.key(entry)));
      }
    }
  }

  void dropExpired(long now) {
    while (!deadlines.isEmpty() && deadlines.element().expiry() <= now) {
      int entry = find(deadlines.remove().key());
      if (entry != KeyList.ABSENT && !isFresh(entry, now)) {
        expirations += weight;
        remove(entry);
      }
    }
  }

  void remove(int entry) {
    used -= room(objects.bytes(entry));
    objects.remove(entry);
  }

  /** Forgets the counts so far and keeps the contents. */
  void resetCounts() {
    objectsWritten = 0;
    bytesWritten = 0;
    objectsRead = 0;
    evictions = 0;
    expirations = 0;
    // What is already here was not written in the measured part, so its first hit must not count.
    for (int entry = objects.oldest(); entry != KeyList.ABSENT; entry = objects.newer(entry)) {
      objects.increment(entry);
    }
  }

  private void evictExcess() {
    for (; used > capacity; evictions += weight) {
      remove(objects.oldest());
    }
  }

  private void halve() {
    weight *= 2;
    capacity /= 2;
    int entry = objects.oldest();
    while (entry != KeyList.ABSENT) {
      int next = objects.newer(entry);
      if (!isSampled(objects.key(entry))) {
        remove(entry);
      }
      entry = next;
    }
    evictExcess();
  }

  // An empty object takes one byte, so that the capacity bounds the number of entries too.
  private static long room(long size) {
    return Math.max(1, size);
  }
}

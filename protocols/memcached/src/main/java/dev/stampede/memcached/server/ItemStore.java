package dev.stampede.memcached.server;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Objects in a bounded amount of memory, the least recently used evicted first. Not thread-safe.
 */
final class ItemStore {
  /** Roughly what the JVM spends on an entry beside its key and value. */
  private static final int ENTRY_OVERHEAD = 144;

  private static final long LONGEST_RELATIVE_TTL = 30 * 24 * 60 * 60;

  /** A stored object. Its bytes never change. */
  @SuppressWarnings("ArrayRecordComponent") // Copying each value would double the server's work.
  record Entry(byte[] value, long flags, long expiresAtMillis, long cas) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>(1024, 0.75f, true);
  private final long capacity;
  private final LongSupplier unixMillis;
  private long bytes;
  private long evictions;
  private long lastCas;

  ItemStore(long capacity, LongSupplier unixMillis) {
    this.capacity = capacity;
    this.unixMillis = unixMillis;
  }

  long unixSeconds() {
    return unixMillis.getAsLong() / 1000;
  }

  /** When an object ends, given the protocol's exptime: never, in some seconds, or at a date. */
  long expiry(long exptime) {
    if (exptime == 0) {
      return Long.MAX_VALUE;
    }
    return exptime * 1000 + (exptime > LONGEST_RELATIVE_TTL ? 0 : unixMillis.getAsLong());
  }

  Entry newEntry(byte[] value, long flags, long expiresAtMillis) {
    return new Entry(value, flags, expiresAtMillis, ++lastCas);
  }

  @Nullable Entry get(String key) {
    Entry entry = entries.get(key);
    if (entry != null && entry.expiresAtMillis <= unixMillis.getAsLong()) {
      remove(key);
      return null;
    }
    return entry;
  }

  void put(String key, Entry entry) {
    remove(key);
    entries.put(key, entry);
    bytes += size(key, entry);
    Iterator<Map.Entry<String, Entry>> oldestFirst = entries.entrySet().iterator();
    while (bytes > capacity) {
      Map.Entry<String, Entry> oldest = oldestFirst.next();
      bytes -= size(oldest.getKey(), oldest.getValue());
      oldestFirst.remove();
      evictions++;
    }
  }

  void remove(String key) {
    Entry old = entries.remove(key);
    if (old != null) {
      bytes -= size(key, old);
    }
  }

  void clear() {
    entries.clear();
    bytes = 0;
  }

  Map<String, Long> statistics() {
    return Map.of(
        "curr_items", (long) entries.size(),
        "bytes", bytes,
        "evictions", evictions,
        "limit_maxbytes", capacity);
  }

  private static long size(String key, Entry entry) {
    return (long) ENTRY_OVERHEAD + key.length() + entry.value.length;
  }
}

package dev.stampede.memcached.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.memcached.server.ItemStore.Entry;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What memcached's commands do to an {@link ItemStore}, and their reply lines. For any thread. */
final class MemcachedCache {
  static final int LARGEST_VALUE = 1 << 20;
  static final String TOO_LARGE = "SERVER_ERROR object too large for cache";

  private final ItemStore store;
  private final long started;
  private long gets;
  private long hits;
  private long sets;
  private long touches;

  /** The line that comes before a value. */
  record Storage(String verb, String key, long flags, long exptime, int length, long cas) {}

  MemcachedCache(ItemStore store) {
    this.store = store;
    this.started = store.unixSeconds();
  }

  synchronized @Nullable Entry get(String key) {
    Entry entry = store.get(key);
    gets++;
    hits += entry == null ? 0 : 1;
    return entry;
  }

  synchronized String store(Storage command, byte[] value) {
    sets++;
    Entry old = command.verb.equals("set") ? null : store.get(command.key);
    String refusal =
        switch (command.verb) {
          case "set" -> "";
          case "add" -> old == null ? "" : "NOT_STORED";
          case "cas" -> old == null ? "NOT_FOUND" : old.cas() == command.cas ? "" : "EXISTS";
          default -> old == null ? "NOT_STORED" : "";
        };
    if (!refusal.isEmpty()) {
      return refusal;
    }
    if (old != null && (command.verb.equals("append") || command.verb.equals("prepend"))) {
      if (old.value().length + value.length > LARGEST_VALUE) {
        return TOO_LARGE;
      }
      replaceValue(
          command.key,
          old,
          command.verb.equals("append") ? join(old.value(), value) : join(value, old.value()));
    } else {
      store.put(command.key, store.newEntry(value, command.flags, store.expiry(command.exptime)));
    }
    return "STORED";
  }

  synchronized String delete(String key) {
    boolean found = store.get(key) != null;
    store.remove(key);
    return found ? "DELETED" : "NOT_FOUND";
  }

  synchronized String touch(String key, long exptime) {
    return getAndTouch(key, exptime) == null ? "NOT_FOUND" : "TOUCHED";
  }

  synchronized @Nullable Entry getAndTouch(String key, long exptime) {
    touches++;
    Entry old = store.get(key);
    if (old != null) {
      store.put(key, new Entry(old.value(), old.flags(), store.expiry(exptime), old.cas()));
    }
    return old;
  }

  /** Adds to or takes from an unsigned number, which wraps upward and stops at zero. */
  synchronized String count(String key, long amount, boolean up) {
    Entry old = store.get(key);
    if (old == null) {
      return "NOT_FOUND";
    }
    long number;
    try {
      number = Long.parseUnsignedLong(new String(old.value(), ISO_8859_1).strip());
    } catch (NumberFormatException e) {
      return "CLIENT_ERROR cannot increment or decrement non-numeric value";
    }
    long lowered = Long.compareUnsigned(number, amount) < 0 ? 0 : number - amount;
    String result = Long.toUnsignedString(up ? number + amount : lowered);
    replaceValue(key, old, result.getBytes(ISO_8859_1));
    return result;
  }

  synchronized String flush() {
    store.clear();
    return "OK";
  }

  /** The counters, under memcached's names. */
  synchronized SortedMap<String, Long> statistics() {
    SortedMap<String, Long> statistics = new TreeMap<>(store.statistics());
    long now = store.unixSeconds();
    statistics.putAll(
        Map.of(
            "pid", ProcessHandle.current().pid(),
            "uptime", now - started,
            "time", now,
            "cmd_get", gets,
            "cmd_set", sets,
            "cmd_touch", touches,
            "get_hits", hits,
            "get_misses", gets - hits));
    return statistics;
  }

  private void replaceValue(String key, Entry old, byte[] value) {
    store.put(key, store.newEntry(value, old.flags(), old.expiresAtMillis()));
  }

  private static byte[] join(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}

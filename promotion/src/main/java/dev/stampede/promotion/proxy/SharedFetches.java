package dev.stampede.promotion.proxy;

import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The fetches that other requests for the same object may wait for. A waiting request is handed no
 * response: it is woken, and looks in the cache again. So it never gets what the cache would not
 * have served it. Thread-safe; callers hold its lock to look up and join or lead in one step.
 */
final class SharedFetches {
  static final int MOST_UNCACHABLE = 10_000;
  static final long UNCACHABLE_MILLIS = 60_000;

  private final InstantSource clock;
  private final Map<String, Fetch> underWay = new HashMap<>();

  /** Until when nobody waits for an object, oldest first. By hash, since a key may be 80KB. */
  private final Map<Integer, Long> uncachable = new LinkedHashMap<>();

  /** What became of a fetch. */
  enum Result {
    REUSABLE,
    /** It cannot serve a second request, and the next response is unlikely to. */
    UNCACHABLE,
    /** It says nothing of the object. */
    FAILED;

    static Result of(boolean reusable) {
      return reusable ? REUSABLE : UNCACHABLE;
    }
  }

  /** What a fetch tells those that may be waiting for it. Only the first call counts. */
  interface Leader {
    Leader NONE = result -> {};

    /** The response is stored, or will not be. */
    void release(Result result);
  }

  private final class Fetch implements Leader {
    private final String key;
    private final Set<Runnable> waiting = new LinkedHashSet<>();

    Fetch(String key) {
      this.key = key;
    }

    @Override
    public void release(Result result) {
      synchronized (SharedFetches.this) {
        if (underWay.remove(key, this)) {
          if (result == Result.UNCACHABLE) {
            markUncachable(key);
          }
          waiting.forEach(Runnable::run);
        }
      }
    }
  }

  SharedFetches(InstantSource clock) {
    this.clock = clock;
  }

  synchronized boolean isUnderWay(String key) {
    return underWay.containsKey(key);
  }

  /** Makes a fetch the one to wait for, unless there is one or waiting has proved useless. */
  synchronized Leader lead(String key) {
    if (isUnderWay(key)) {
      return Leader.NONE;
    }
    if (uncachable.getOrDefault(key.hashCode(), Long.MIN_VALUE) > clock.millis()) {
      return result -> reconsider(key, result);
    }
    Fetch fetch = new Fetch(key);
    underWay.put(key, fetch);
    return fetch;
  }

  /** Waits for a fetch that is under way. The call that wakes must not block. */
  synchronized void join(String key, Runnable wake) {
    Objects.requireNonNull(underWay.get(key)).waiting.add(wake);
  }

  synchronized void leave(String key, Runnable wake) {
    Fetch fetch = underWay.get(key);
    if (fetch != null) {
      fetch.waiting.remove(wake);
    }
  }

  private synchronized void reconsider(String key, Result result) {
    if (result == Result.REUSABLE) {
      uncachable.remove(key.hashCode());
    }
  }

  private void markUncachable(String key) {
    uncachable.remove(key.hashCode());
    uncachable.put(key.hashCode(), clock.millis() + UNCACHABLE_MILLIS);
    if (uncachable.size() > MOST_UNCACHABLE) {
      uncachable.remove(uncachable.keySet().iterator().next());
    }
  }
}

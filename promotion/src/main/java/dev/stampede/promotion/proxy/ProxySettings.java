package dev.stampede.promotion.proxy;

import dev.stampede.input.InputException;
import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.remap.Remap;
import java.time.Duration;

/**
 * How a proxy behaves.
 *
 * @param cacheBytes the most that the stored bodies add up to
 * @param maxObjectBytes larger bodies pass through without being stored
 * @param defaultTtl the lifetime of a response that states none; with zero it is not stored
 * @param originTimeout how long an origin may take to connect, or stay silent
 * @param seed for the policies' sampling
 * @param collapseWait how long a miss may wait for another's fetch of the object; with zero none
 *     waits
 */
public record ProxySettings(
    Remap remap,
    long cacheBytes,
    Eviction eviction,
    long maxObjectBytes,
    Duration defaultTtl,
    Duration originTimeout,
    long seed,
    Duration collapseWait) {
  public static final Duration USUAL_COLLAPSE_WAIT = Duration.ofSeconds(5);
  public static final Duration LONGEST_COLLAPSE_WAIT = Duration.ofMinutes(1);
  public static final long LARGEST_OBJECT = 1L << 30;
  private static final long SMALLEST_BUDGET = 32L << 20;

  public ProxySettings {
    if (cacheBytes < 0 || maxObjectBytes < 0 || maxObjectBytes > LARGEST_OBJECT) {
      throw new IllegalArgumentException("a size is out of range");
    }
    maxObjectBytes = Math.min(maxObjectBytes, cacheBytes);
  }

  /** A proxy that collapses no misses. */
  public ProxySettings(
      Remap remap,
      long cacheBytes,
      Eviction eviction,
      long maxObjectBytes,
      Duration defaultTtl,
      Duration originTimeout,
      long seed) {
    this(
        remap,
        cacheBytes,
        eviction,
        maxObjectBytes,
        defaultTtl,
        originTimeout,
        seed,
        Duration.ZERO);
  }

  /** The same proxy, on which a miss waits up to so long for another's fetch of the object. */
  public ProxySettings collapsing(Duration wait) {
    if (wait.toMillis() < 1 || wait.compareTo(LONGEST_COLLAPSE_WAIT) > 0) {
      throw new InputException("the wait for another's fetch must be from 1ms to 1min.");
    }
    return new ProxySettings(
        remap, cacheBytes, eviction, maxObjectBytes, defaultTtl, originTimeout, seed, wait);
  }

  /** An LRU cache of the given size that is otherwise as {@code serve proxy} starts it. */
  public static ProxySettings of(Remap remap, long cacheBytes) {
    return new ProxySettings(
        remap, cacheBytes, Eviction.LRU, 32L << 20, Duration.ZERO, Duration.ofSeconds(30), 1);
  }

  /** The heap that a full cache and its policies' lists can take. */
  public long memoryBytes() {
    return cacheBytes + headerBudget() + fillBudget() + remap.promoters(seed).memoryBytes();
  }

  /** The most that the URLs and headers of stored responses take. */
  long headerBudget() {
    return Math.max(SMALLEST_BUDGET, cacheBytes / 2);
  }

  /** The most that bodies on their way into the cache take together. */
  long fillBudget() {
    return Math.max(SMALLEST_BUDGET, 2 * maxObjectBytes);
  }
}

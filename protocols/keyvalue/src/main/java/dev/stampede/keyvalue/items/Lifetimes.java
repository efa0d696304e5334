package dev.stampede.keyvalue.items;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.random.Distribution;
import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Ratio;
import java.time.Duration;
import java.util.random.RandomGenerator;

/**
 * Which objects expire, when, and whether the server is held to it.
 *
 * @param ttl the lifetime, sent in whole seconds from 1 to 30 days
 * @param share the share of stores that carry a lifetime
 * @param verify whether hits that come too late, and misses too early, are counted
 * @param slack how far from its lifetime an object's end may be; memcached's clock ticks in seconds
 */
public record Lifetimes(
    @Default("60s") TimeDistribution ttl,
    @Default("100%") Ratio share,
    @Default("false") boolean verify,
    @Default("5s") Duration slack) {

  public static final Lifetimes NONE =
      new Lifetimes(TimeDistribution.parse("60s"), new Ratio(0), false, Duration.ofSeconds(5));

  public Lifetimes {
    checkTtl(ttl);
    InputException.check(
        slack.toMillis() >= 1000,
        "slack",
        "the slack must be at least 1s, since a server's clock may tick only once a second.");
  }

  static void checkTtl(TimeDistribution ttl) {
    InputException.check(
        !(ttl.seconds() instanceof Distribution.Constant fixed)
            || (fixed.value() >= 1 && fixed.value() <= Item.MAX_TTL_SECONDS),
        "ttl",
        "a ttl must be from 1s to 30d.");
  }

  public boolean anyExpire() {
    return share.value() > 0;
  }

  boolean isVerified() {
    return verify && anyExpire();
  }

  /** A lifetime to send, or zero for none. */
  public int sampleSeconds(RandomGenerator random) {
    if (!anyExpire() || random.nextDouble() >= share.value()) {
      return 0;
    }
    long seconds = Math.round(ttl.seconds().sample(random));
    return (int) Math.max(1, Math.min(Item.MAX_TTL_SECONDS, seconds));
  }

  /** Whether an object has to be there still at this time, unless it was evicted. */
  public boolean mustLive(Item item, long nowMillis) {
    return item.ttlSeconds() == 0
        || nowMillis - item.storedAtMillis() < item.ttlSeconds() * 1000L - slack.toMillis();
  }

  /** Whether an object has to be gone by this time. */
  public boolean mustHaveExpired(Item item, long nowMillis) {
    return item.ttlSeconds() > 0
        && nowMillis - item.storedAtMillis() > item.ttlSeconds() * 1000L + slack.toMillis();
  }

  /** Whether gets have yet to have their chance of finding an object alive too long. */
  boolean isWorthKeeping(int ttlSeconds, long ageMillis) {
    return ttlSeconds > 0 && ageMillis < ttlSeconds * 1000L + 2 * slack.toMillis();
  }
}

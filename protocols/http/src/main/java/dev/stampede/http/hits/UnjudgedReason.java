package dev.stampede.http.hits;

import java.util.Locale;

/** Why an HTTP reply was counted as neither a hit nor a miss. */
public enum UnjudgedReason {
  /** No cache header. That is a miss once the cache is seen to mark only its hits. */
  NO_MARK,

  /** No cache header, from an nginx, which as installed marks neither hits nor misses. */
  NO_MARK_FROM_NGINX,

  /** Only an Age that a miss could have. That is a hit once misses are seen to have none. */
  YOUNG_AGE,

  /** Traffic Server passed it on, or replayed it, and added no codes. */
  TRAFFIC_SERVER,

  /** nginx passed on, or replayed, another cache's headers, and added none. */
  NGINX,

  /**
   * nginx has had no hit, and says miss again for what it could have stored. The mark may be a
   * parent's that it replays. That is a miss once there are hits.
   */
  REPEATED_MISS,
  /** Varnish, with X-Varnish removed. */
  VARNISH,

  /** Squid 5 says HIT, as it also does when it has just revalidated its copy. */
  SQUID,

  UNKNOWN_VALUE,

  /** The user's rule ran into a limit. */
  RULE_LIMIT;

  private final String counter = CacheCounters.UNJUDGED + name().toLowerCase(Locale.ROOT);
  private final String bytesCounter = "unjudged_bytes." + name().toLowerCase(Locale.ROOT);

  public String counter() {
    return counter;
  }

  public String bytesCounter() {
    return bytesCounter;
  }
}

package dev.stampede.http.wire;

/** What a cache did with a request. It is a hit when the reply did not cost a request upstream. */
public enum CacheOutcome {
  HIT,

  /** Served from the cache after its lifetime had ended. */
  STALE,

  /** Served with the reply to another client's request. */
  COLLAPSED,

  /** The next hop was asked and answered 304, so only the body came from the cache. */
  REVALIDATED,

  MISS,
  UNKNOWN;

  public boolean isHit() {
    return this == HIT || this == STALE || this == COLLAPSED;
  }

  public boolean isMiss() {
    return this == MISS || this == REVALIDATED;
  }
}

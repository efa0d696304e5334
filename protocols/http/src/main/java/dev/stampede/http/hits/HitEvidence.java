package dev.stampede.http.hits;

import java.util.Locale;

/** What told a hit from a miss in an HTTP reply. */
public enum HitEvidence {
  TRANSACTION_ID("the transaction id"),
  HIT_IF("the hit_if rule"),
  CACHE_STATUS("Cache-Status"),
  X_CACHE("X-Cache"),
  X_CACHE_STATUS("X-Cache-Status"),
  X_PROXY_CACHE("X-Proxy-Cache"),
  CF_CACHE_STATUS("CF-Cache-Status"),
  AKAMAI_CACHE_STATUS("Akamai-Cache-Status"),
  X_VARNISH("X-Varnish"),
  VIA("Traffic Server's Via codes"),
  AGE("Age"),
  NONE("the lack of any cache header");

  private final String words;
  private final String ownCounter = CacheCounters.JUDGED_BY + name().toLowerCase(Locale.ROOT);
  private final String aliasCounter = "x_cache_as." + name().toLowerCase(Locale.ROOT);

  HitEvidence(String words) {
    this.words = words;
  }

  /** Its name in a sentence, which for a header is the header's. */
  public String words() {
    return words;
  }

  /** Whether it is X-Cache under another name, so that {@code judged_by.x_cache} includes it. */
  public boolean isXCacheAlias() {
    return this == X_CACHE_STATUS || this == X_PROXY_CACHE || this == CF_CACHE_STATUS;
  }

  /** The counter of the replies that it judged. */
  public String counter() {
    return isXCacheAlias() ? aliasCounter : ownCounter;
  }
}

package dev.stampede.api;

import java.time.Duration;

/**
 * GETs for a catalogue of objects with Zipf popularity, through an HTTP cache. The cache's backend
 * must be Stampede's origin: the plan's {@link OriginSpec}, or a {@link BuiltInServer}.
 */
public final class CacheWorkload extends WorkloadSpec<CacheWorkload> {
  private CacheWorkload() {}

  /** Asks the cache at an {@code http://} or {@code https://} URL. */
  public static CacheWorkload of(String url) {
    return new CacheWorkload().set("cache.url", url);
  }

  /** Takes what is not set from {@code web}, {@code video} or {@code downloads}. */
  public CacheWorkload preset(String name) {
    return set("cache.preset", name);
  }

  /** Sets the number of objects. The default is 100,000. */
  public CacheWorkload objects(long count) {
    return set("cache.objects", count);
  }

  /** Requests the object of rank k in proportion to 1/k^exponent. The default is 0.8. */
  public CacheWorkload zipfExponent(double exponent) {
    return set("cache.zipf_exponent", SpecFields.plain(exponent, 0));
  }

  /** Sets the objects' size or its distribution. The default is {@code logn(20KB,30KB)}. */
  public CacheWorkload size(String sizes) {
    return set("cache.size", sizes);
  }

  /** Makes this share of requests, from 0 to 1, for objects that are never requested again. */
  public CacheWorkload oneHit(double share) {
    return set("cache.one_hit", SpecFields.percent(share));
  }

  /** Replaces each of this many most popular objects with a new one this often. */
  public CacheWorkload churn(Duration every, long objects) {
    return set("cache.churn.every", every).set("cache.churn.objects", objects);
  }

  /** Asks for the same URLs as other runs with this name. By default each run has its own. */
  public CacheWorkload catalogueId(String name) {
    return set("cache.id", name);
  }

  /** Names the origin by this {@code host:port} in each request, as a forward proxy expects. */
  public CacheWorkload forwardTo(String origin) {
    return set("cache.forward_to", origin);
  }

  /** Makes this share of requests, from 0 to 1, accept gzip. */
  public CacheWorkload acceptGzip(double share) {
    return set("cache.accept_gzip", SpecFields.percent(share));
  }

  /**
   * Adds a header. As in a file, <code>${NAME}</code> in the value is read from the environment.
   */
  public CacheWorkload header(String name, String value) {
    fields.put("cache.headers", name, value);
    return this;
  }

  /** Speaks this version of HTTP to the cache: {@code 1.1}, the default, or {@code 2}. */
  public CacheWorkload httpVersion(String version) {
    return set("cache.http_version", version);
  }

  /** With HTTP/2, keeps up to this many requests in flight on each connection. */
  public CacheWorkload streams(int count) {
    return set("cache.streams", count);
  }

  /** Says what every reply must have, besides its object's bytes. */
  public CacheWorkload expect(ExpectSpec checks) {
    return set("cache.expect", checks.fields.tree());
  }

  /** Asks for parts of the objects. */
  public CacheWorkload ranges(RangeSpec parts) {
    return set("cache.ranges", parts.fields.tree());
  }
}

package dev.stampede.api;

import java.time.Duration;
import java.util.List;

/**
 * Describes an HTTP origin that starts and stops with the run, for {@link LoadPlan.Builder#origin}.
 * Methods change this object and return it.
 */
public final class OriginSpec {
  final SpecFields fields = new SpecFields("origin");

  private OriginSpec() {}

  /** An origin where the cache expects it, at addresses written {@code host:port}. */
  public static OriginSpec at(String... addresses) {
    return new OriginSpec().set("listen", List.of(addresses));
  }

  /** Serves it on the nodes of a standing cluster that have this label. */
  public OriginSpec nodeLabel(String name, String value) {
    fields.put("node_labels", name, value);
    return this;
  }

  /** With true, its nodes send no load. */
  public OriginSpec dedicated(boolean apart) {
    return set("dedicated", apart);
  }

  /** Sets how long objects stay fresh, in whole seconds. */
  public OriginSpec ttl(Duration time) {
    return set("ttl", time);
  }

  /** Lets a cache serve an object this long past its TTL while it refreshes it. */
  public OriginSpec staleWhileRevalidate(Duration time) {
    return set("stale_while_revalidate", time);
  }

  /** Lets a cache serve an object this long past its TTL when the origin fails. */
  public OriginSpec staleIfError(Duration time) {
    return set("stale_if_error", time);
  }

  /** Sends this Cache-Control, in place of a TTL and the stale times. */
  public OriginSpec cacheControl(String header) {
    return set("cache_control", header);
  }

  /** With true, objects vary on Accept-Encoding, and are compressed for those who accept gzip. */
  public OriginSpec gzip(boolean compress) {
    return set("gzip", compress);
  }

  /** Pauses this long before each reply. A phase changes it with {@code origin.delay}. */
  public OriginSpec delay(Duration time) {
    return set("delay", time);
  }

  /**
   * Limits what it sends over all its connections. A phase changes it with {@code
   * origin.bandwidth}.
   */
  public OriginSpec bitsPerSecond(long limit) {
    return set("bandwidth", limit + "bit/s");
  }

  /** Answers this share of requests with a 503. A phase changes it with {@code origin.errors}. */
  public OriginSpec errors(double share) {
    return set("errors", SpecFields.percent(share));
  }

  /**
   * Sets any field of the section, such as {@code etag}. See {@link LoadPlan.Builder#set} for paths
   * and values.
   */
  public OriginSpec set(String path, Object value) {
    fields.set(path, value);
    return this;
  }
}

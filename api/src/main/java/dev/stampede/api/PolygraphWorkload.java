package dev.stampede.api;

import java.util.List;

/**
 * Web Polygraph's robots, which ask a cache for the objects of a traffic model and check each
 * reply.
 */
public final class PolygraphWorkload extends WorkloadSpec<PolygraphWorkload> {
  private PolygraphWorkload() {}

  /**
   * Asks for the objects of these origins, each written {@code host:port}. {@link
   * BuiltInServer#originsOf} starts them.
   */
  public static PolygraphWorkload of(String... origins) {
    PolygraphWorkload workload = new PolygraphWorkload();
    return workload.set("polygraph.origins", List.of(origins));
  }

  /**
   * Sends the requests to these proxies, each written {@code host:port}, and not to the origins.
   */
  public PolygraphWorkload proxies(String... addresses) {
    fields.set("polygraph.proxies", List.of(addresses));
    return this;
  }

  /** Speaks TLS to the proxies themselves, as to a reverse proxy or CDN, with no CONNECT. */
  public PolygraphWorkload tlsToProxies() {
    fields.set("polygraph.tunnel", false);
    return tls(new TlsSpec());
  }

  /**
   * Adds a header. As in a file, <code>${NAME}</code> in the value is read from the environment.
   */
  public PolygraphWorkload header(String name, String value) {
    fields.put("polygraph.headers", name, value);
    return this;
  }

  /** Sets the version of HTTP that robots speak: "1.0", "1.1" or "2". */
  public PolygraphWorkload httpVersion(String version) {
    fields.set("polygraph.http_version", version);
    return this;
  }

  /** Lets each HTTP/2 connection have this many requests in flight. */
  public PolygraphWorkload streams(int count) {
    fields.set("polygraph.streams", count);
    return this;
  }

  /** Sets the hit ratio to offer. */
  public PolygraphWorkload hitRatio(double share) {
    fields.set("polygraph.hit_ratio", SpecFields.percent(share));
    return this;
  }

  /** Repeats only this many of the newest objects. */
  public PolygraphWorkload workingSet(long objects) {
    fields.set("polygraph.popularity.working_set", objects);
    return this;
  }

  /** Says what every reply must have. */
  public PolygraphWorkload expect(ExpectSpec checks) {
    return set("polygraph.expect", checks.fields.tree());
  }

  /** Makes basic requests ask for parts of their objects. */
  public PolygraphWorkload ranges(RangeSpec parts) {
    return set("polygraph.ranges", parts.fields.tree());
  }
}

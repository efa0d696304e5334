package dev.stampede.api;

import java.nio.file.Path;

/** The GET and HEAD requests of a trace, in order. */
public final class ReplayWorkload extends WorkloadSpec<ReplayWorkload> {
  private ReplayWorkload() {}

  /** Replays a trace against the cache at a URL. Each node reads the trace under this name. */
  public static ReplayWorkload of(String url, Path trace) {
    ReplayWorkload workload = new ReplayWorkload();
    return workload.set("replay.url", url).set("replay.file", trace.toAbsolutePath());
  }

  /** With true, request lines name the whole URL, as a forward proxy expects. */
  public ReplayWorkload forward(boolean wholeUrls) {
    fields.set("replay.forward", wholeUrls);
    return this;
  }

  /**
   * Adds a header. As in a file, <code>${NAME}</code> in the value is read from the environment.
   */
  public ReplayWorkload header(String name, String value) {
    fields.put("replay.headers", name, value);
    return this;
  }

  /** Sets the number of requests in flight on each connection. The default is 1. */
  public ReplayWorkload pipeline(int depth) {
    fields.set("replay.pipeline", depth);
    return this;
  }

  /** Sets the version of HTTP: {@code 1.1}, the default, or {@code 2}. */
  public ReplayWorkload httpVersion(String version) {
    return set("replay.http_version", version);
  }

  /** With HTTP/2, sets the number of requests in flight on each connection. */
  public ReplayWorkload streams(int count) {
    return set("replay.streams", count);
  }

  /** Says what every reply must have. */
  public ReplayWorkload expect(ExpectSpec checks) {
    return set("replay.expect", checks.fields.tree());
  }

  /** Makes GETs ask for parts of their objects. */
  public ReplayWorkload ranges(RangeSpec parts) {
    return set("replay.ranges", parts.fields.tree());
  }
}

package dev.stampede.api;

import java.nio.file.Path;
import java.util.List;

/** The requests of a trace, in order. */
public final class ReplayWorkload extends WorkloadSpec<ReplayWorkload> {
  private ReplayWorkload() {}

  /** Replays a trace against the cache at a URL. A standing cluster is sent the file. */
  public static ReplayWorkload of(String url, Path trace) {
    ReplayWorkload workload = new ReplayWorkload();
    return workload.set("replay.url", url).set("replay.file", trace.toAbsolutePath());
  }

  /**
   * Sends each line when it is due by the log, this many times as fast, in place of a rate. The run
   * ends with the log.
   */
  public ReplayWorkload speed(double factor) {
    return set("replay.speed", factor);
  }

  /**
   * Sends these methods too, such as {@code POST} or {@code all}, with bodies of the logged size. A
   * list that has GET or HEAD is all that is sent.
   */
  public ReplayWorkload methods(String... names) {
    return set("replay.methods", List.of(names));
  }

  /** Reads the log by an nginx or Apache format string. */
  public ReplayWorkload logFormat(String format) {
    return set("replay.log_format", format);
  }

  /** Reads the trace by its columns, as in {@code key=5,size=4,time=2}. */
  public ReplayWorkload columns(String places) {
    return set("replay.columns", places);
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

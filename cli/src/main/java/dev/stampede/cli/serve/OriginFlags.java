package dev.stampede.cli.serve;

import dev.stampede.document.PlanBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that fill a plan's {@code origin} section, apart from where it listens. */
public final class OriginFlags {
  @Option(
      names = "--ttl",
      paramLabel = "TIME",
      description =
          "How long objects stay fresh. Default: 10min in a catalogue, and otherwise a year.")
  private @Nullable String ttl;

  @Option(
      names = "--stale-while-revalidate",
      paramLabel = "TIME",
      description = "Let a cache serve an object this long past its TTL while it refreshes it.")
  private @Nullable String staleWhileRevalidate;

  @Option(
      names = "--stale-if-error",
      paramLabel = "TIME",
      description = "Let a cache serve an object this long past its TTL when the origin fails.")
  private @Nullable String staleIfError;

  @Option(
      names = "--cache-control",
      paramLabel = "TEXT",
      description = "Send this Cache-Control, in place of --ttl and the stale times.")
  private @Nullable String cacheControl;

  @Option(names = "--no-etag", description = "Send no ETag.")
  private boolean noEtag;

  @Option(names = "--no-last-modified", description = "Send no Last-Modified.")
  private boolean noLastModified;

  @Option(
      names = "--gzip",
      description = "Vary on Accept-Encoding, and compress objects of up to 1MB.")
  private boolean gzip;

  @Option(
      names = "--origin-delay",
      paramLabel = "TIMES",
      description = "The origin's pause before each reply, as in 50ms or exp(50ms).")
  private @Nullable String delay;

  @Option(
      names = "--origin-bandwidth",
      paramLabel = "RATE",
      description = "The most that the origin sends in all, as in 100Mbit/s or 10MB/s.")
  private @Nullable String bandwidth;

  @Option(
      names = "--origin-errors",
      paramLabel = "RATIO",
      description = "The share of requests that the origin answers with a 5xx.")
  private @Nullable String errors;

  @Option(
      names = "--origin-error-status",
      paramLabel = "CODE",
      description = "The status of those errors. Default: 503.")
  private @Nullable String errorStatus;

  /** Sets the fields whose flags were given. */
  public PlanBuilder fill(PlanBuilder builder) {
    return builder
        .set("origin.ttl", ttl, "--ttl")
        .set("origin.stale_while_revalidate", staleWhileRevalidate, "--stale-while-revalidate")
        .set("origin.stale_if_error", staleIfError, "--stale-if-error")
        .set("origin.cache_control", cacheControl, "--cache-control")
        .set("origin.etag", noEtag ? "false" : null, "--no-etag")
        .set("origin.last_modified", noLastModified ? "false" : null, "--no-last-modified")
        .set("origin.gzip", gzip ? "true" : null, "--gzip")
        .set("origin.delay", delay, "--origin-delay")
        .set("origin.bandwidth", bandwidth, "--origin-bandwidth")
        .set("origin.errors", errors, "--origin-errors")
        .set("origin.error_status", errorStatus, "--origin-error-status");
  }

  /** Whether any was given. */
  public boolean given() {
    return fill(PlanBuilder.empty("origin")).get("origin").isPresent();
  }

  /** Whether the origin is to compress. */
  public boolean gzip() {
    return gzip;
  }
}

package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which HTTP a workload speaks. */
public final class VersionOptions {
  @Option(
      names = "--http-version",
      paramLabel = "CHOICE",
      description =
          "1.1 (the default) or 2: by ALPN over TLS, and by prior knowledge in the clear.")
  private @Nullable String version;

  @Option(
      names = "--streams",
      paramLabel = "N",
      description =
          "With HTTP/2, requests in flight on each connection, held to the server's limit. Default: 1.")
  private @Nullable String streams;

  /** Fills the section whose path, with its final dot, is given. */
  public void fill(PlanBuilder builder, String section) {
    builder
        .set(section + "http_version", version, "--http-version")
        .set(section + "streams", streams, "--streams");
  }
}

package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that fill a {@code ranges} section. */
public final class RangeOptions {
  @Option(
      names = "--range-share",
      paramLabel = "RATIO",
      description = "The share of GETs that ask for a range. Default with any range flag: 100%%.")
  private @Nullable String share;

  @Option(
      names = "--range-offset",
      paramLabel = "SIZES",
      description = "Where a range starts, as in unif(0,1GB). Default: anywhere in the object.")
  private @Nullable String offset;

  @Option(
      names = "--range-length",
      paramLabel = "SIZES",
      description = "A range's length, as in 1MB or exp(1MB). Default: the rest of the object.")
  private @Nullable String length;

  @Option(
      names = "--range-segment",
      paramLabel = "SIZE",
      description = "Read each object as a player does, in consecutive ranges of this size.")
  private @Nullable String segment;

  /** Fills the section at this path, which stays absent when no flag was given. */
  public void fill(PlanBuilder builder, String path) {
    builder
        .set(path + ".share", share, "--range-share")
        .set(path + ".offset", offset, "--range-offset")
        .set(path + ".length", length, "--range-length")
        .set(path + ".segment", segment, "--range-segment");
  }
}

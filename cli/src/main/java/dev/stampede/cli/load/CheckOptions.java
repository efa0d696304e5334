package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that fill an {@code expect} section. */
public final class CheckOptions {
  @Option(
      names = "--expect-status",
      paramLabel = "CODE",
      split = ",",
      description = "A reply must have one of these statuses, as in 200,304 or 2xx.")
  private @Nullable List<String> statuses;

  @Option(
      names = "--expect-header",
      paramLabel = "'NAME: VALUE'",
      description =
          "A reply must have this header, with any text or regex given in it. Repeatable.")
  private @Nullable List<String> headers;

  @Option(
      names = "--expect-body",
      paramLabel = "TEXT",
      description = "A reply's body must hold this text. Repeatable.")
  private @Nullable List<String> texts;

  /** Fills the section at this path, which stays absent when no flag was given. */
  public void fill(PlanBuilder builder, String path) {
    builder
        .set(path + ".status", statuses, "--expect-status")
        .set(path + ".headers", headers, "--expect-header")
        .set(path + ".body", texts, "--expect-body");
  }
}

package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that replays a trace by its own clock. */
public final class SpeedOptions {
  @Option(
      names = "--speed",
      paramLabel = "SPEED",
      description =
          "Send each line when it is due by the log, as in 1x, 10x or 0.5x. The log plays once.")
  private @Nullable String speed;

  public boolean given() {
    return speed != null;
  }

  /** Sets the plan's field of this path. */
  public void fill(PlanBuilder builder, String path) {
    builder.set(path, speed, "--speed");
  }
}

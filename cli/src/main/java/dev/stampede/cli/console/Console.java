package dev.stampede.cli.console;

import dev.stampede.coordinator.Viewer;
import dev.stampede.results.Outcome;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** One command's way of showing a run. */
public interface Console extends Viewer {
  /**
   * Shows the result, after the last interval. The path is where the run was saved, if anywhere.
   */
  void finished(Outcome.Judged outcome, @Nullable Path saved);
}

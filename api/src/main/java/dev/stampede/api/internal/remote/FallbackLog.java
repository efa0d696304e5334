package dev.stampede.api.internal.remote;

import dev.stampede.coordinator.Viewer;
import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.store.IntervalLog;
import dev.stampede.results.store.RunDirectory;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Logs the intervals that a client follows, so that its directory has logs and charts even if the
 * coordinator is lost. The coordinator's own files replace these when the run ends.
 */
final class FallbackLog implements Viewer, AutoCloseable {
  private final Plan plan;
  private @Nullable RunDirectory directory;
  private @Nullable IntervalLog log;
  private int next;

  /** With no directory it does nothing. */
  FallbackLog(@Nullable RunDirectory directory, Plan plan) {
    this.directory = directory;
    this.plan = plan;
  }

  @Override
  public void interval(Interval interval) {
    // A log has no gaps, so it ends where the coordinator no longer has the next interval.
    if (directory == null || interval.sample().index() != next++) {
      close();
      return;
    }
    try {
      if (log == null) {
        log = directory.openLog(plan, Instant.now().minusSeconds(1));
      }
      log.append(interval);
    } catch (IOException e) {
      // Saving the run meets the same fault, and reports it.
      close();
    }
  }

  @Override
  public void close() {
    try {
      if (log != null) {
        log.close();
      }
    } catch (IOException e) {
      // Saving the run meets the same fault, and reports it.
    }
    log = null;
    directory = null;
  }
}

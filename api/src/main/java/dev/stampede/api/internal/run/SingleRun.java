package dev.stampede.api.internal.run;

import dev.stampede.coordinator.Viewer;
import dev.stampede.input.InputException;
import dev.stampede.results.Outcome;
import dev.stampede.results.store.RunDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A job that is run on its own, and the directory that has been claimed for it, if any. A job that
 * is refused gives its directory back, so that it can be tried again.
 */
public record SingleRun(Job job, @Nullable RunDirectory directory) {
  /** Claims this directory, or none if it is null. */
  public static SingleRun savedIn(@Nullable Path out, Job job) {
    return new SingleRun(job, out == null ? null : RunDirectory.claim(out, job.plan()));
  }

  /** Claims a new directory under {@code runs/}. */
  public static SingleRun savedUnderRuns(Job job) {
    return new SingleRun(
        job,
        RunDirectory.claimUnder(
            Path.of("runs"), job.plan(), LocalDateTime.now(ZoneId.systemDefault())));
  }

  /** Runs the job, and waits until it is saved and shown. */
  public Outcome.Judged on(PlanRunner runner, Viewer viewer) {
    return attempt(() -> runner.submit(job).await(directory, viewer).judged());
  }

  /** Takes a step that may refuse the job, such as opening its runner. */
  public <T> T attempt(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException | ApiUnreachableException refused) {
      release();
      throw refused;
    }
  }

  /** The same for a step that gives nothing. */
  public void check(Runnable step) {
    attempt(
        () -> {
          step.run();
          return true;
        });
  }

  private void release() {
    try {
      if (directory != null) {
        directory.abandon();
      }
    } catch (IOException e) {
      // The refusal is what the user needs to see.
    }
  }
}

package dev.stampede.api.internal.remote;

import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.results.store.SavedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Looks after the runs that a standing cluster already has. */
public record RemoteRuns(ApiClient api) {
  /** The ids of the current run and of those behind it. */
  public List<String> queued() {
    return api.cluster().queue().stream().map(RunStatus::id).toList();
  }

  /** This id, or if it is null that of the run at the head of the queue. */
  public String orCurrent(@Nullable String id) {
    return id != null
        ? id
        : queued().stream()
            .findFirst()
            .orElseThrow(() -> new InputException("nothing is running or queued.").at(api.url()));
  }

  /** Stops runs, given in the order of the queue, and hands over each once it has ended. */
  public void stop(List<String> ids, Consumer<RunStatus> ended) {
    // From the back, so that none moves up and starts.
    for (int i = ids.size() - 1; i >= 0; i--) {
      api.stop(ids.get(i));
    }
    for (String id : ids) {
      RunStatus run = api.status(id);
      while (!run.state().over()) {
        run = api.progress(id, Integer.MAX_VALUE / 4).run();
      }
      ended.accept(run);
    }
  }

  /** A run's plan as it was saved, with its secrets hidden. */
  public Plan plan(String id) throws IOException {
    Path scratch = Files.createTempDirectory("stampede");
    try {
      api.download(id, RunDirectory.PLAN, scratch.resolve(RunDirectory.PLAN));
      return SavedRun.open(scratch).plan();
    } finally {
      Files.deleteIfExists(scratch.resolve(RunDirectory.PLAN));
      Files.delete(scratch);
    }
  }
}

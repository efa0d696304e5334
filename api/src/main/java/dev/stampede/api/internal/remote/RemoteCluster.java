package dev.stampede.api.internal.remote;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.api.internal.run.ApiUnreachableException;
import dev.stampede.api.internal.run.Job;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.coordinator.RunOptions;
import dev.stampede.coordinator.Viewer;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.results.Outcome;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.units.Durations;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A standing cluster, reached through its coordinator's API. */
public final class RemoteCluster implements PlanRunner {
  private static final int ALL_RUNS = 100_000_000;

  private final ApiClient api;
  private final @Nullable Integer nodes;
  private final @Nullable Duration patience;
  private final Consumer<String> notices;
  private final TraceUploads traces;
  private volatile @Nullable String awaited;
  private volatile boolean interrupted;
  private boolean inTouch;

  /**
   * @param patience how long to wait for the nodes and, at first, for the coordinator. Null gives
   *     the nodes the usual time, and the coordinator none.
   */
  public RemoteCluster(
      ApiClient api,
      @Nullable Integer nodes,
      @Nullable Duration patience,
      Consumer<String> notices) {
    this.api = api;
    this.nodes = nodes;
    this.patience = patience;
    this.notices = notices;
    this.traces = new TraceUploads(api, notices, () -> interrupted);
  }

  @Override
  public SubmittedJob submit(Job job) {
    getInTouch();
    RunOptions options =
        new RunOptions(
            job.nodes() == null ? nodes : job.nodes(),
            requireNonNullElse(patience, RunOptions.USUAL_PATIENCE),
            job.pause());
    Plan plan = traces.upload(job.plan());
    // Asking twice is safe: the id makes it the same run.
    Retries.within(Retries.USUAL, () -> interrupted, () -> api.submit(job.id(), plan, options));
    return (directory, viewer) -> follow(job, directory, viewer);
  }

  @Override
  public List<RunStatus> runs(String prefix) {
    getInTouch();
    return Retries.within(Retries.USUAL, () -> interrupted, () -> api.runs(ALL_RUNS)).stream()
        .filter(run -> run.id().startsWith(prefix))
        .toList();
  }

  @Override
  public void interrupt() {
    interrupted = true;
    String id = awaited;
    if (id != null) {
      try {
        api.stop(id);
      } catch (ApiUnreachableException | InputException e) {
        notices.accept("Run " + id + " was not stopped. " + e.getMessage());
      }
    }
  }

  @Override
  public void clearInterrupt() {
    interrupted = false;
  }

  @Override
  public void close() {
    api.close();
  }

  private void getInTouch() {
    if (!inTouch) {
      // A plan's secrets are sent only to what has answered as a coordinator.
      try {
        var unused = api.cluster();
      } catch (ApiUnreachableException e) {
        if (patience == null) {
          throw e;
        }
        notices.accept(
            e.getMessage() + " Waiting up to " + Durations.format(patience) + " for it.");
        Retries.within(patience, () -> interrupted, api::cluster);
      }
      inTouch = true;
    }
  }

  private Outcome follow(Job job, @Nullable RunDirectory directory, Viewer viewer) {
    awaited = job.id();
    try {
      if (interrupted) {
        interrupt();
      }
      return new RunFollower(api, job.id(), job.plan(), notices, () -> interrupted)
          .follow(directory, viewer);
    } finally {
      awaited = null;
    }
  }
}

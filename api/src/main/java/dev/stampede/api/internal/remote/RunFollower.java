package dev.stampede.api.internal.remote;

import dev.stampede.api.internal.run.ApiUnreachableException;
import dev.stampede.coordinator.RunState;
import dev.stampede.coordinator.Viewer;
import dev.stampede.coordinator.api.Progress;
import dev.stampede.coordinator.api.RunCodec;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Plan;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Interval;
import dev.stampede.results.Json;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.Totals;
import dev.stampede.results.report.Page;
import dev.stampede.results.store.DurableFiles;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows one run of a standing cluster to a viewer, as the coordinator in this process would. */
public final class RunFollower {
  private final ApiClient api;
  private final String id;
  private final Plan plan;
  private final Consumer<String> notices;
  private final BooleanSupplier givenUp;
  private final Set<RunState> told = EnumSet.noneOf(RunState.class);
  private List<Participant> nodes = List.of();
  private Instant started = Instant.now();
  private Totals seen;
  private Timeline timeline;
  private int next;

  /** It stops waiting for a silent coordinator once the user has given up. */
  public RunFollower(
      ApiClient api, String id, Plan plan, Consumer<String> notices, BooleanSupplier givenUp) {
    this.api = api;
    this.id = id;
    this.plan = plan;
    this.notices = notices;
    this.givenUp = givenUp;
    this.seen = new Totals(plan, 0);
    this.timeline = Timeline.of(plan.phases()).stop(0);
  }

  /** Follows the run to its end, and fetches it into the directory, if one is given. */
  public Outcome follow(@Nullable RunDirectory directory, Viewer viewer) {
    Outcome outcome;
    boolean inTouch = true;
    try (FallbackLog log = new FallbackLog(directory, plan)) {
      outcome = watch(Viewer.all(List.of(log, viewer)));
    } catch (ApiUnreachableException | InputException e) {
      // Once load has been sent, a coordinator that came back without the run is as good as lost.
      if (e instanceof InputException && nodes.isEmpty()) {
        throw e;
      }
      outcome = withoutCoordinator(e);
      inTouch = false;
    } catch (IOException e) {
      throw api.foreign();
    }
    if (directory == null) {
      return outcome;
    }
    try {
      if (outcome instanceof Outcome.Judged judged) {
        if (inTouch && fetch(directory) && Files.exists(directory.path().resolve(Page.FILE))) {
          // The coordinator's report covers the whole run, however late this client came.
          DurableFiles.replace(
              directory.path().resolve(RunDirectory.RESULT), Json.pretty(judged.result()));
        } else {
          directory.save(judged.result());
        }
      } else {
        directory.abandon();
      }
    } catch (IOException e) {
      if (outcome instanceof Outcome.Judged judged) {
        return Outcome.Judged.of(
            judged
                .run()
                .endedBy(
                    new StopReason(
                        Stop.STORAGE_FAILED,
                        "Cannot write to "
                            + directory.path()
                            + ": "
                            + TextFile.reason(e)
                            + ". "
                            + whereItIs())));
      }
    }
    return outcome;
  }

  private Outcome watch(Viewer viewer) throws IOException {
    while (true) {
      Progress progress = Retries.within(Retries.USUAL, givenUp, () -> api.progress(id, next));
      tell(progress.run().state());
      if (nodes.isEmpty() && !progress.nodes().isEmpty()) {
        nodes = progress.nodes();
        started = Instant.now();
        seen = new Totals(plan, nodes.size());
        viewer.started(nodes);
      }
      for (Progress.Second second : progress.intervals()) {
        Interval interval = RunCodec.interval(second.detail());
        next = second.interval() + 1;
        seen.restore(interval);
        timeline = interval.timeline().stop(next * Sample.NANOS);
        viewer.interval(interval);
      }
      if (progress.run().state() == RunState.REJECTED) {
        return new Outcome.Rejected(String.join(" ", progress.run().reasons()));
      } else if (progress.result() != null && progress.detail() != null) {
        return new Outcome.Judged(RunCodec.finishedRun(progress.detail(), plan), progress.result());
      }
    }
  }

  /**
   * An answer in these states has been held for a while, so a run that starts at once says nothing.
   */
  private void tell(RunState state) {
    if ((state == RunState.QUEUED || state == RunState.WAITING) && told.add(state)) {
      notices.accept(
          "Run " + id + (state == RunState.QUEUED ? " is queued." : " is waiting for its nodes."));
    }
  }

  private Outcome withoutCoordinator(RuntimeException cause) {
    seen.writeOffRestored();
    StopReason ending =
        new StopReason(
            Stop.COORDINATOR_LOST,
            cause.getMessage() + " These figures are what it had reported. " + whereItIs());
    return Outcome.Judged.of(new FinishedRun(plan, started, timeline, nodes, seen, ending));
  }

  /** Fetches the logs and the report, and returns whether they all came. */
  private boolean fetch(RunDirectory directory) throws IOException {
    try {
      RunDownload.files(api, id, directory.path(), Set.of(RunDirectory.PLAN, RunDirectory.RESULT));
      return true;
    } catch (ApiUnreachableException e) {
      notices.accept("The run's logs were not fetched. " + e.getMessage() + " " + whereItIs());
      return false;
    }
  }

  private String whereItIs() {
    return "The coordinator keeps the run as " + id + ".";
  }
}

package dev.stampede.coordinator;

import dev.stampede.cluster.ToCoordinator;
import dev.stampede.cluster.TraceCache;
import dev.stampede.plan.Plan;
import dev.stampede.results.Outcome;
import dev.stampede.results.store.RunDirectory;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A plan to run, and who hears of it.
 *
 * @param directory where it is saved, or null for nowhere
 * @param states hears when it is waiting, preparing and running, and must not block
 * @param outcome completed once everything is saved and shown
 * @param traces has the files that the plan names by digest, on a standing coordinator
 */
public record Submission(
    String id,
    Plan plan,
    RunOptions options,
    @Nullable RunDirectory directory,
    Viewer viewer,
    Consumer<RunState> states,
    CompletableFuture<Outcome> outcome,
    @Nullable TraceCache traces)
    implements ToCoordinator {
  /** For nodes that read the plan's files under their own names. */
  public Submission(
      String id,
      Plan plan,
      RunOptions options,
      @Nullable RunDirectory directory,
      Viewer viewer,
      Consumer<RunState> states,
      CompletableFuture<Outcome> outcome) {
    this(id, plan, options, directory, viewer, states, outcome, null);
  }
}

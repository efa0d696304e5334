package dev.stampede.api.internal.run;

import dev.stampede.coordinator.Viewer;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.plan.Plan;
import dev.stampede.results.Outcome;
import dev.stampede.results.store.RunDirectory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Somewhere that runs plans, one after another: this machine, or a standing cluster. Whoever opens
 * one may run many plans on it, and closes it.
 */
public interface PlanRunner extends AutoCloseable {
  /** A job that was handed in. */
  interface SubmittedJob {
    /**
     * Shows the run from its first interval, and waits until it is saved in the directory, if one
     * is given. Await tickets in the order in which they were submitted.
     */
    Outcome await(@Nullable RunDirectory directory, Viewer viewer);
  }

  /**
   * Hands in a job, and returns at once. A standing cluster queues it, runs it whether or not
   * anyone awaits it, and takes a job whose id it knows for the same run. This machine runs it when
   * it is awaited.
   */
  SubmittedJob submit(Job job);

  /** Runs a plan, and waits until it is saved and shown. */
  default Outcome run(Plan plan, @Nullable RunDirectory directory, Viewer viewer) {
    return submit(Job.of(plan)).await(directory, viewer);
  }

  /**
   * The runs that it remembers from earlier clients, whose ids start with this. This machine
   * remembers none.
   */
  default List<RunStatus> runs(String prefix) {
    return List.of();
  }

  /** Ends the run that is awaited, and any that is awaited later, as interrupted. */
  void interrupt();

  /** Lets runs go to their end again, after {@link #interrupt}. No run may be awaited meanwhile. */
  default void clearInterrupt() {}

  @Override
  void close();
}

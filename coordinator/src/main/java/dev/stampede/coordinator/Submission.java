package dev.stampede.coordinator;

import dev.stampede.coordinator.control.Outcome;
import dev.stampede.coordinator.store.RunDirectory;
import dev.stampede.plan.Plan;
import dev.stampede.protocols.cluster.ToCoordinator;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A plan to run, and who hears of it.
 *
 * @param directory where it is saved, or null for nowhere
 * @param states hears when it is waiting, preparing and running, and must not block
 * @param outcome completed once everything is saved and shown
 */
public record Submission(
    String id,
    Plan plan,
    RunOptions terms,
    @Nullable RunDirectory directory,
    Viewer viewer,
    Consumer<RunState> states,
    CompletableFuture<Outcome> outcome)
    implements ToCoordinator {}

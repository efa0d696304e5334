package dev.stampede.coordinator;

import dev.stampede.coordinator.control.Outcome;
import dev.stampede.coordinator.store.RunDirectory;
import dev.stampede.plan.Plan;
import dev.stampede.protocols.cluster.ToCoordinator;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A plan to run, and who hears of it.
 *
 * @param nodes how many nodes it waits for, and runs on
 * @param patience how long it waits for them
 * @param directory where it is saved, or null for nowhere
 * @param outcome completed once everything is saved and shown
 */
public record Submission(
    Plan plan,
    int nodes,
    Duration patience,
    @Nullable RunDirectory directory,
    Viewer viewer,
    CompletableFuture<Outcome> outcome)
    implements ToCoordinator {}

package dev.stampede.api;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a run, campaign or search is saved, and who hears of it. It is immutable: each method
 * returns a changed copy.
 *
 * <p>Listeners are called one at a time, on the generator's threads, and slow no load. One may call
 * {@link Execution#stop}, but must not wait for the result or close the generator. If one throws,
 * the execution is stopped, and {@link Execution#await()} throws a {@link StampedeException} with
 * that cause.
 */
public final class ExecutionOptions {
  final @Nullable Path directory;
  final Consumer<IntervalStats> intervals;
  final Consumer<String> messages;

  private ExecutionOptions(
      @Nullable Path directory, Consumer<IntervalStats> intervals, Consumer<String> messages) {
    this.directory = directory;
    this.intervals = intervals;
    this.messages = messages;
  }

  /**
   * No listeners, and nothing saved. Only a campaign is always saved, by default in a new directory
   * under {@code runs/}.
   */
  public static ExecutionOptions defaults() {
    return new ExecutionOptions(null, interval -> {}, message -> {});
  }

  /**
   * Saves the plan, logs, result and report in a directory. One that holds a result is refused,
   * except that a campaign resumes in its own.
   */
  public ExecutionOptions saveIn(Path directory) {
    return new ExecutionOptions(requireNonNull(directory), intervals, messages);
  }

  /** Hands this listener each second of each run, in place of any earlier listener. */
  public ExecutionOptions onInterval(Consumer<IntervalStats> listener) {
    return new ExecutionOptions(directory, requireNonNull(listener), messages);
  }

  /**
   * Hands this listener warnings and notices, such as that a run is queued, in place of any earlier
   * listener.
   */
  public ExecutionOptions onMessage(Consumer<String> listener) {
    return new ExecutionOptions(directory, intervals, requireNonNull(listener));
  }
}

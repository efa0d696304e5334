package dev.stampede.api;

import dev.stampede.api.internal.embedding.QuietLogging;
import dev.stampede.api.internal.embedding.ThreadScope;
import dev.stampede.api.internal.files.TraceSurveys;
import dev.stampede.api.internal.local.LocalCluster;
import dev.stampede.api.internal.run.Job;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.api.internal.run.SingleRun;
import dev.stampede.api.internal.search.Search;
import dev.stampede.api.internal.search.SearchObserver;
import dev.stampede.coordinator.Viewer;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.search.RateSearch;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs plans, campaigns and searches, one at a time: in this JVM, on node processes of this
 * machine, or on a standing cluster. It can be used any number of times, from any thread, and
 * several can be open at once. Close it to end its threads and processes.
 */
public final class LoadGenerator implements AutoCloseable {
  private final ThreadScope threads = new ThreadScope();
  private final @Nullable Integer nodes;
  private final boolean standing;
  private final PlanRunner runner;
  private volatile @Nullable Execution<?> latest;
  private boolean closed;

  private LoadGenerator(
      @Nullable Integer nodes, boolean standing, Function<Consumer<String>, PlanRunner> opening) {
    QuietLogging.setUp();
    this.nodes = nodes;
    this.standing = standing;
    this.runner = StampedeException.translating(() -> threads.call(() -> opening.apply(this::say)));
  }

  /**
   * Makes the load in this JVM, and opens no cluster port. This JVM's garbage collections count as
   * the generator's lag.
   */
  public static LoadGenerator inProcess() {
    return new LoadGenerator(
        null, false, notices -> LocalCluster.start(null, ProcessBuilder.Redirect.DISCARD));
  }

  /**
   * Shares the load among new node processes on this machine. They get this JVM's class path, heap
   * limits and system properties from its command line, and end with it at the latest.
   *
   * @throws InvalidInputException if the count is not from 1 to 64, or no process can be started
   */
  public static LoadGenerator onLocalNodes(int count) {
    return new LoadGenerator(
        count,
        false,
        notices -> {
          InputException.checkRange("the number of nodes", count, 1, LocalCluster.MOST_NODES);
          return LocalCluster.start(count, ProcessBuilder.Redirect.DISCARD);
        });
  }

  /**
   * Hands the load to a standing cluster. It connects when it first has something to run.
   *
   * @throws InvalidInputException if the URL, token, certificates or node count cannot be used
   */
  public static LoadGenerator onCoordinator(CoordinatorAccess access) {
    return new LoadGenerator(access.nodeCount(), true, access::open);
  }

  /**
   * Runs a plan with the default options, and waits for its result. It throws as {@link
   * #start(LoadPlan, ExecutionOptions)} and {@link Execution#await()} do.
   */
  public LoadResult run(LoadPlan plan) {
    return run(plan, ExecutionOptions.defaults());
  }

  /** Runs a plan with these options, and waits for its result. */
  public LoadResult run(LoadPlan plan, ExecutionOptions options) {
    return start(plan, options).await();
  }

  /**
   * Runs a campaign with the default options, and waits for its result. It throws as {@link
   * #start(CampaignSpec, ExecutionOptions)} and {@link Execution#await()} do.
   */
  public CampaignSummary run(CampaignSpec campaign) {
    return run(campaign, ExecutionOptions.defaults());
  }

  /** Runs a campaign with these options, and waits for its result. */
  public CampaignSummary run(CampaignSpec campaign, ExecutionOptions options) {
    return start(campaign, options).await();
  }

  /**
   * Runs a search with the default options, and waits for its result. It throws as {@link
   * #start(SearchSpec, ExecutionOptions)} and {@link Execution#await()} do.
   */
  public SearchSummary run(SearchSpec search) {
    return run(search, ExecutionOptions.defaults());
  }

  /** Runs a search with these options, and waits for its result. */
  public SearchSummary run(SearchSpec search, ExecutionOptions options) {
    return start(search, options).await();
  }

  /**
   * Starts a plan, and returns at once.
   *
   * @throws InvalidInputException if the directory cannot be used
   * @throws IllegalStateException if the generator is closed, or its last execution is not over
   */
  public synchronized Execution<LoadResult> start(LoadPlan plan, ExecutionOptions options) {
    checkFree();
    SingleRun run =
        StampedeException.translating(
            () -> SingleRun.savedIn(options.directory, Job.of(plan.plan())));
    Execution<LoadResult> execution = next(options, runner::interrupt);
    execution.start(
        () -> {
          run.check(() -> new TraceSurveys().warn(plan.plan(), execution::say));
          return new LoadResult(run.on(runner, execution.viewer(plan.plan())).result());
        });
    return execution;
  }

  /**
   * Starts or resumes a campaign, and returns once its plans are checked. A coordinator is handed
   * one run at a time, so the campaign does not go on without this JVM.
   *
   * @throws InvalidInputException if any of its plans is not valid, or needs more nodes than this
   *     generator has
   * @throws IllegalStateException if the generator is closed, or its last execution is not over
   */
  public synchronized Execution<CampaignSummary> start(
      CampaignSpec campaign, ExecutionOptions options) {
    checkFree();
    CampaignTask task =
        StampedeException.translating(
            () -> new CampaignTask(campaign, options.directory, nodes, standing));
    Execution<CampaignSummary> execution = next(options, task::stop);
    execution.start(() -> task.run(runner, execution));
    return execution;
  }

  /**
   * Starts a search, and returns at once.
   *
   * @throws InvalidInputException if the plan cannot be searched with these settings, or the
   *     directory cannot be used
   * @throws IllegalStateException if the generator is closed, or its last execution is not over
   */
  public synchronized Execution<SearchSummary> start(SearchSpec search, ExecutionOptions options) {
    checkFree();
    Search trials =
        StampedeException.translating(
            () -> {
              Search checked = search.search();
              if (options.directory != null) {
                checked.saveIn(options.directory);
              }
              return checked;
            });
    Execution<SearchSummary> execution = next(options, runner::interrupt);
    execution.start(
        () -> {
          Plan first = trials.firstPlan();
          new TraceSurveys().warn(first, execution::say);
          return new SearchSummary(
              trials.run(
                  runner,
                  new SearchObserver() {
                    @Override
                    public Viewer begin(int number, RateSearch.Trial trial) {
                      return execution.viewer(first);
                    }
                  }));
        });
    return execution;
  }

  /**
   * Stops what is running, and waits until the generator's threads and processes have ended.
   * Closing it again does nothing.
   */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    Execution<?> execution = latest;
    if (execution != null) {
      execution.stop();
      execution.awaitEnd();
    }
    threads.run(runner::close);
    threads.awaitEnd();
  }

  private void checkFree() {
    Execution<?> execution = latest;
    if (closed) {
      throw new IllegalStateException("The generator is closed.");
    } else if (execution != null && !execution.isDone()) {
      throw new IllegalStateException(
          "The generator runs one thing at a time, and the last is not over.");
    }
  }

  private <R> Execution<R> next(ExecutionOptions options, Runnable interrupt) {
    runner.clearInterrupt();
    Execution<R> execution = new Execution<>(threads, interrupt, options);
    latest = execution;
    return execution;
  }

  private void say(String message) {
    Execution<?> execution = latest;
    if (execution != null) {
      execution.say(message);
    }
  }
}

package dev.stampede.coordinator.api;

import akka.actor.typed.ActorRef;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.cluster.TraceCache;
import dev.stampede.coordinator.Coordinator;
import dev.stampede.coordinator.NodeStatus;
import dev.stampede.coordinator.RunOptions;
import dev.stampede.coordinator.RunState;
import dev.stampede.coordinator.Submission;
import dev.stampede.coordinator.Viewer;
import dev.stampede.coordinator.web.WebException;
import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Plan;
import dev.stampede.plan.TraceFile;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Outcome;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.results.store.SavedRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Every run that a standing coordinator has been given, by id. Any thread may call it, and what
 * cannot be done is a {@link WebException}.
 */
public final class Runs {
  private static final int MOST_QUEUED = 1_000;
  private static final long MOST_QUEUED_CHARACTERS = 128 << 20;

  /** The feeds of older runs are made again from their files when someone asks. */
  private static final int RECENT_FEEDS = 4;

  private static final Duration ACTOR_PATIENCE = Duration.ofSeconds(10);
  private static final Duration REJOINING = Duration.ofSeconds(20);

  /** Sees every run, as metrics and the live page do. */
  public interface Watcher {
    /** A run was queued. Returns what is to be shown its intervals. */
    Viewer submitted(String id, Plan plan);

    void ended(String id, Outcome outcome);
  }

  /** Whether a submission made a run, or named one that was there. */
  record Receipt(RunStatus run, boolean created) {}

  private record Open(Plan plan, int characters, RunFeed feed) {}

  private final ActorRef<ToCoordinator> coordinator;
  private final RunArchive archive;
  private final Consumer<String> log;
  private final Watcher watcher;
  private final Map<String, RunStatus> ended = new LinkedHashMap<>();
  private final Map<String, Open> open = new LinkedHashMap<>();
  private final Map<String, RunFeed> recent = new LinkedHashMap<>();
  private boolean closing;

  /**
   * Reads the archive. Of the runs that a crash left in it, those that can go on are queued again.
   */
  public Runs(
      ActorRef<ToCoordinator> coordinator,
      RunArchive archive,
      Watcher watcher,
      Consumer<String> log) {
    this.coordinator = coordinator;
    this.archive = archive;
    this.log = log;
    this.watcher = watcher;
    List<SavedQueue.Waiting> waiting = archive.takeQueue();
    archive.recover(log).forEach(run -> ended.put(run.id(), run));
    waiting.forEach(this::requeue);
  }

  public ClusterStatus cluster() {
    CompletableFuture<List<NodeStatus>> nodes = new CompletableFuture<>();
    coordinator.tell(new Coordinator.ListNodes(nodes));
    try {
      return new ClusterStatus(
          MessageCodec.version(),
          nodes.orTimeout(ACTOR_PATIENCE.toSeconds(), TimeUnit.SECONDS).join(),
          queue());
    } catch (CompletionException e) {
      throw new WebException(503, "the coordinator does not answer.");
    }
  }

  /** The latest runs, newest first. */
  public synchronized List<RunStatus> list(int limit) {
    List<RunStatus> all = new ArrayList<>(ended.values());
    all.addAll(queue());
    Collections.reverse(all);
    return all.stream().limit(limit).toList();
  }

  public synchronized RunStatus status(String id) {
    Open run = open.get(id);
    RunStatus status = run == null ? ended.get(id) : run.feed.status();
    if (status == null) {
      throw new WebException(404, "there is no run " + RunStatus.checkId(id) + ".");
    }
    return status;
  }

  /** Ends a run, or takes it out of the queue. A run that is over stays as it is. */
  public RunStatus stop(String id) {
    RunStatus status = status(id);
    coordinator.tell(new Coordinator.StopRun(id, StopReason.INTERRUPTED));
    return status;
  }

  /** Whether it still takes runs. */
  public synchronized boolean accepting() {
    return !closing;
  }

  /**
   * Takes no more runs, ends those that it has, and waits so long for their results. Returns
   * whether it had any.
   */
  public synchronized boolean close(Duration patience) throws InterruptedException {
    closing = true;
    StopReason ending = new StopReason(Stop.COORDINATOR_LOST, "The coordinator was told to stop.");
    List<String> ids = new ArrayList<>(open.keySet());
    // From the back, so that none moves up and starts.
    Collections.reverse(ids);
    ids.forEach(id -> coordinator.tell(new Coordinator.StopRun(id, ending)));
    long deadline = System.nanoTime() + patience.toNanos();
    while (!open.isEmpty() && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return !ids.isEmpty();
  }

  /** Queues a plan, unless its id has been used. A rejected run sent nothing, and may try again. */
  synchronized Receipt submit(String id, String text, Plan plan, RunOptions options)
      throws IOException {
    if (open.containsKey(id)
        || (ended.containsKey(id) && status(id).state() != RunState.REJECTED)) {
      if (!archive.holds(id, plan)) {
        throw new WebException(409, "run " + id + " exists, with another plan. Choose another id.");
      }
      return new Receipt(status(id), false);
    }
    checkRoom(text.length());
    for (String sha256 : TraceFile.digestsOf(plan.workloads())) {
      if (archive.traces().find(sha256).isEmpty()) {
        throw new WebException(
            409, "the coordinator has no trace " + sha256 + ". Upload it first.");
      }
    }
    RunDirectory directory = claim(id, plan, options);
    RunFeed feed = new RunFeed(RunStatus.queued(id, plan.name(), Instant.now()), plan);
    ended.remove(id);
    recent.remove(id);
    open.put(id, new Open(plan, text.length(), feed));
    log.accept("Run " + id + " is queued.");
    Viewer viewer = Viewer.all(List.of(feed, watcher.submitted(id, plan)));
    Consumer<RunState> states =
        state -> {
          feed.enter(state);
          if (state == RunState.PREPARING) {
            // A plan that brings the coordinator down must not do so at every start.
            ForkJoinPool.commonPool().execute(() -> archive.dequeue(id));
          }
        };
    CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    var unused =
        outcome
            .exceptionally(fault -> afterFault(id, plan, fault))
            .thenAccept(known -> end(id, feed, known));
    coordinator.tell(
        new Submission(id, plan, options, directory, viewer, states, outcome, archive.traces()));
    return new Receipt(feed.status(), true);
  }

  TraceCache.Holding trace(String sha256) {
    return archive.traces().holding(sha256);
  }

  /** Takes a piece of a trace. No trace of a run that has not ended is dropped for it. */
  TraceCache.Holding addToTrace(String sha256, long size, long offset, byte[] piece)
      throws IOException {
    return archive.traces().add(sha256, size, offset, piece, neededTraces());
  }

  synchronized RunStatus changeRate(String id, RateOrder order) {
    RunStatus status = status(id);
    Open run = open.get(id);
    if (run == null || status.state() != RunState.RUNNING) {
      throw new WebException(
          409, "run " + id + " is " + Scalars.format(status.state()) + ", not running.");
    }
    coordinator.tell(new Coordinator.ChangeRate(id, order.in(run.plan).name(), order.rate()));
    return status;
  }

  Progress progress(String id, int from, Duration patience) throws InterruptedException {
    RunStatus status = status(id);
    RunFeed feed = feed(id);
    if (feed == null && status.state() == RunState.REJECTED) {
      return new Progress(status, List.of(), List.of(), null, null);
    } else if (feed == null) {
      feed = RunFeed.replayed(status, archive.read(id));
      remember(id, feed);
    }
    return feed.from(from, patience);
  }

  List<StoredFile> files(String id) throws IOException {
    return archive.files(status(id).id());
  }

  Path file(String id, String name) throws IOException {
    return archive
        .file(status(id).id(), name)
        .orElseThrow(() -> new WebException(404, "run " + id + " has no such file."));
  }

  synchronized RunStatus delete(String id) throws IOException {
    RunStatus status = status(id);
    if (open.containsKey(id)) {
      throw new WebException(409, "run " + id + " has not ended. Stop it first.");
    }
    archive.delete(id);
    ended.remove(id);
    recent.remove(id);
    return status;
  }

  /** The runs that have not ended, in the order in which they run. */
  public synchronized List<RunStatus> queue() {
    return open.values().stream().map(run -> run.feed.status()).toList();
  }

  /** A run that takes whichever nodes are there must let them rejoin first. */
  private synchronized void requeue(SavedQueue.Waiting run) {
    RunOptions options = run.options();
    boolean early =
        options.nodes() == null && open.isEmpty() && options.pause().compareTo(REJOINING) < 0;
    try {
      submit(
          run.id(),
          run.text(),
          run.plan(),
          early ? new RunOptions(null, options.patience(), REJOINING) : options);
    } catch (IOException | WebException e) {
      log.accept("Run " + run.id() + " cannot be queued again: " + e.getMessage());
    }
  }

  private synchronized Set<String> neededTraces() {
    return TraceFile.digestsOf(
        open.values().stream().flatMap(run -> run.plan.workloads().stream()).toList());
  }

  private void checkRoom(int characters) {
    if (closing) {
      throw new WebException(503, "the coordinator is stopping.");
    } else if (open.size() == MOST_QUEUED
        || open.values().stream().mapToLong(Open::characters).sum() + characters
            > MOST_QUEUED_CHARACTERS) {
      throw new WebException(
          429, "the queue is full: it holds up to 1,000 runs and 128MB of plans.");
    }
  }

  private RunDirectory claim(String id, Plan plan, RunOptions options) {
    try {
      return archive.claim(id, plan, options);
    } catch (IOException e) {
      log.accept("Run " + id + " cannot be saved: " + TextFile.reason(e) + ".");
      throw new WebException(
          507, "the coordinator cannot save the run: " + TextFile.reason(e) + ".");
    }
  }

  private Outcome afterFault(String id, Plan plan, Throwable fault) {
    StopReason ending =
        new StopReason(
            Stop.COORDINATOR_LOST, "The coordinator hit an internal fault (" + fault + ").");
    try {
      SavedRun saved = archive.read(id);
      return new Outcome.Judged(saved.replay(ending, interval -> {}), saved.conclude(ending));
    } catch (IOException | InputException e) {
      return Outcome.Judged.of(FinishedRun.unstarted(plan, Instant.now(), ending));
    }
  }

  private synchronized void end(String id, RunFeed feed, Outcome outcome) {
    archive.dequeue(id);
    watcher.ended(id, outcome);
    feed.end(outcome);
    RunStatus status = feed.status();
    open.remove(id);
    ended.put(id, status);
    remember(id, feed);
    String word = Scalars.format(status.verdict() == null ? status.state() : status.verdict());
    log.accept(
        ("Run " + id + " ended: " + word + ". " + String.join(" ", status.reasons())).strip());
    notifyAll();
  }

  private synchronized @Nullable RunFeed feed(String id) {
    Open run = open.get(id);
    return run == null ? recent.get(id) : run.feed;
  }

  private synchronized void remember(String id, RunFeed feed) {
    recent.put(id, feed);
    if (recent.size() > RECENT_FEEDS) {
      recent.remove(recent.keySet().iterator().next());
    }
  }
}

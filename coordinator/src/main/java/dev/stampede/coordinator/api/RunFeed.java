package dev.stampede.coordinator.api;

import static java.util.Objects.requireNonNull;

import dev.stampede.coordinator.RunState;
import dev.stampede.coordinator.Viewer;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.results.Figures;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.store.SavedRun;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A run's status and latest intervals, for those who follow it. A follower asks from where it left
 * off, so it can lose its connection and miss nothing. Any thread may call it.
 */
final class RunFeed implements Viewer {
  private static final int MOST_INTERVALS = 3_600;
  private static final long MOST_CHARACTERS = 32 << 20;
  private static final int INTERVALS_A_PAGE = 60;

  private final List<String> phases;
  private final ArrayDeque<Progress.Second> intervals = new ArrayDeque<>();
  private long characters;
  private RunStatus status;
  private List<Participant> nodes = List.of();
  private @Nullable RunResult result;
  private @Nullable String detail;

  RunFeed(RunStatus status, Plan plan) {
    this.status = status;
    this.phases = plan.phases().stream().map(Phase::name).toList();
  }

  /** The feed of a finished run, made again from its files. */
  static RunFeed replayed(RunStatus status, SavedRun saved) {
    RunFeed feed = new RunFeed(status, saved.plan());
    StopReason ending =
        new StopReason(
            requireNonNull(status.stop()), status.reasons().stream().findFirst().orElse(""));
    FinishedRun logged = saved.replay(ending, feed::interval);
    FinishedRun run = logged.endedBy(ending.stop() == Stop.GOAL ? null : ending);
    feed.started(run.nodes());
    feed.end(new Outcome.Judged(run, saved.result().orElseGet(() -> RunResult.of(run))));
    return feed;
  }

  @Override
  public synchronized void started(List<Participant> participants) {
    nodes = participants;
    notifyAll();
  }

  @Override
  public void interval(Interval interval) {
    add(
        new Progress.Second(
            interval.sample().index(),
            phases.get(interval.phase()),
            Figures.of(interval.total(), interval.seconds()),
            RunCodec.of(interval)));
  }

  synchronized RunStatus status() {
    return status;
  }

  synchronized void enter(RunState state) {
    if (!status.state().over()) {
      status = status.in(state);
      notifyAll();
    }
  }

  synchronized void end(Outcome outcome) {
    if (outcome instanceof Outcome.Judged judged) {
      result = judged.result();
      detail = RunCodec.of(judged.run());
      status = status.finished(judged.result());
    } else if (outcome instanceof Outcome.Rejected rejected) {
      status = status.rejected(rejected.reason());
    }
    notifyAll();
  }

  /**
   * Waits until there is an interval from this one on, or the run starts or ends, or time is up.
   */
  synchronized Progress from(int first, Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    boolean unstarted = nodes.isEmpty();
    while (!status.state().over()
        && !reaches(first)
        && unstarted == nodes.isEmpty()
        && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    List<Progress.Second> page =
        intervals.stream()
            .filter(second -> second.interval() >= first)
            .limit(INTERVALS_A_PAGE)
            .toList();
    return !page.isEmpty() && reaches(page.get(page.size() - 1).interval() + 1)
        ? new Progress(status, nodes, page, null, null)
        : new Progress(status, nodes, page, result, detail);
  }

  private boolean reaches(int interval) {
    return !intervals.isEmpty() && intervals.getLast().interval() >= interval;
  }

  private synchronized void add(Progress.Second second) {
    intervals.add(second);
    characters += second.detail().length();
    while (intervals.size() > MOST_INTERVALS
        || (characters > MOST_CHARACTERS && intervals.size() > 1)) {
      characters -= intervals.remove().detail().length();
    }
    notifyAll();
  }
}

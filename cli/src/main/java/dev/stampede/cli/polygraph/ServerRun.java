package dev.stampede.cli.polygraph;

import dev.stampede.cli.console.Console;
import dev.stampede.coordinator.control.Outcome;
import dev.stampede.coordinator.result.Ending;
import dev.stampede.coordinator.result.FinishedRun;
import dev.stampede.coordinator.result.Interval;
import dev.stampede.coordinator.result.NodeInterval;
import dev.stampede.coordinator.result.Participant;
import dev.stampede.coordinator.result.Stop;
import dev.stampede.coordinator.result.Totals;
import dev.stampede.coordinator.store.IntervalLog;
import dev.stampede.coordinator.store.RunDirectory;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Sample;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Follows {@code polysrv}'s origins, second by second, until their goal, a timeout or a signal. */
final class ServerRun {
  /** A reply is counted when it is handed to its socket, and needs a moment more to leave. */
  private static final long FAREWELL_MILLIS = 200;

  /**
   * What ends a server. Going idle is how one normally outlives its clients, so it is no failure.
   */
  enum End {
    GOAL("goal reached", Stop.GOAL),
    IDLE("inactivity timeout", Stop.GOAL),
    ERRORS("too many errors", Stop.ERRORS),
    OUT_OF_SOCKETS("the limit of open sockets was reached", Stop.NODE_LOST),
    INTERRUPTED("interrupted", Stop.INTERRUPTED);

    final String reason;
    final Stop stop;

    End(String reason, Stop stop) {
      this.reason = reason;
      this.stop = stop;
    }
  }

  private final Plan plan;
  private final ServerBooks books;
  private final BlockingQueue<End> ends;
  private final Console console;
  private final Totals totals;
  private final long origin = System.nanoTime();
  private Timeline timeline;

  /** The first {@link End} in the queue stops it. */
  ServerRun(Plan plan, ServerBooks books, BlockingQueue<End> ends, Console console) {
    this.plan = plan;
    this.books = books;
    this.ends = ends;
    this.console = console;
    this.totals = new Totals(plan, 1);
    this.timeline = Timeline.of(plan.phases());
  }

  End follow(Participant server, @Nullable RunDirectory directory)
      throws IOException, InterruptedException {
    Instant started = Instant.now();
    console.started(List.of(server));
    End end = null;
    try (IntervalLog log = directory == null ? null : directory.openLog(plan, started)) {
      for (int index = 0; end == null; index++) {
        end = await((index + 1) * Sample.NANOS);
        if (end != null) {
          timeline = timeline.stop(now());
          Thread.sleep(FAREWELL_MILLIS);
        }
        Sample sample = books.sample(index, end != null);
        Interval interval =
            Interval.of(sample, timeline, List.of(NodeInterval.of(server, sample, plan)));
        totals.add(0, interval.sample());
        console.interval(interval);
        if (log != null) {
          log.append(interval);
        }
      }
    }
    Ending ending =
        end.stop == Stop.GOAL
            ? null
            : new Ending(end.stop, "The server stopped: " + end.reason + ".");
    Outcome.Judged outcome =
        Outcome.Judged.of(
            new FinishedRun(plan, started, timeline, List.of(server), totals, ending));
    if (directory != null) {
      directory.save(outcome.result());
    }
    console.finished(outcome, directory == null ? null : directory.path());
    return end;
  }

  double seconds() {
    return timeline.end() / 1e9;
  }

  /** Waits until an instant of the run, and gives what ended the run before then, if anything. */
  private @Nullable End await(long instant) throws InterruptedException {
    while (true) {
      long idleAt =
          plan.idleTimeout() == null
              ? Timeline.NEVER
              : books.lastActive() - origin + plan.idleTimeout().toNanos();
      long now = now();
      if (now >= Math.min(timeline.end(), idleAt)) {
        return now >= timeline.end() ? End.GOAL : End.IDLE;
      } else if (now >= instant) {
        return null;
      }
      End end =
          ends.poll(
              Math.min(instant, Math.min(timeline.end(), idleAt)) - now, TimeUnit.NANOSECONDS);
      if (end != null) {
        return end;
      }
    }
  }

  private long now() {
    return System.nanoTime() - origin;
  }
}

package dev.stampede.api.internal.serve;

import dev.stampede.coordinator.Viewer;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.origin.OriginAccounting;
import dev.stampede.polygraph.origin.OriginEnd;
import dev.stampede.polygraph.origin.OriginLifetime;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Interval;
import dev.stampede.results.NodeInterval;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.Totals;
import dev.stampede.results.Verdict;
import dev.stampede.results.store.IntervalLog;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.stats.Sample;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** Shows and saves what {@code polysrv}'s origins do, second by second, until they end. */
public final class ServerRun {
  /** A reply is counted when it is handed to its socket, and needs a moment more to leave. */
  private static final long FAREWELL_MILLIS = 200;

  private final Plan plan;
  private final OriginAccounting accounting;
  private final OriginLifetime lifetime;
  private final Viewer viewer;
  private final Totals totals;

  /** Why the origins stopped, what they did, and after how many seconds. */
  public record Ended(OriginEnd why, Outcome.Judged outcome, double seconds) {
    public Verdict verdict() {
      return stopFor(why).best();
    }
  }

  /** The first {@link OriginEnd} in the queue stops it. */
  public ServerRun(
      Plan plan, OriginAccounting accounting, BlockingQueue<OriginEnd> ends, Viewer viewer) {
    this.plan = plan;
    this.accounting = accounting;
    this.lifetime = new OriginLifetime(plan, accounting::lastActive, ends);
    this.viewer = viewer;
    this.totals = new Totals(plan, 1);
  }

  /** Follows the origins to their end, and saves the run in the directory, if there is one. */
  public Ended follow(Participant server, @Nullable RunDirectory directory)
      throws IOException, InterruptedException {
    Instant started = Instant.now();
    viewer.started(List.of(server));
    OriginEnd end = null;
    try (IntervalLog log = directory == null ? null : directory.openLog(plan, started)) {
      for (int index = 0; end == null; index++) {
        end = lifetime.await((index + 1) * Sample.NANOS);
        if (end != null) {
          Thread.sleep(FAREWELL_MILLIS);
        }
        Sample sample = accounting.sample(index, end != null);
        Interval interval =
            Interval.of(
                sample, lifetime.timeline(), List.of(NodeInterval.of(server, sample, plan)));
        totals.add(0, interval.sample());
        viewer.interval(interval);
        if (log != null) {
          log.append(interval);
        }
      }
    }
    StopReason ending =
        stopFor(end) == Stop.GOAL
            ? null
            : new StopReason(stopFor(end), "The server stopped: " + end.reason() + ".");
    Outcome.Judged outcome =
        Outcome.Judged.of(
            new FinishedRun(plan, started, lifetime.timeline(), List.of(server), totals, ending));
    if (directory != null) {
      directory.save(outcome.result());
    }
    return new Ended(end, outcome, lifetime.timeline().end() / 1e9);
  }

  /** Going idle is how a server normally outlives its clients, so it is no failure. */
  private static Stop stopFor(OriginEnd end) {
    return switch (end) {
      case GOAL, IDLE -> Stop.GOAL;
      case ERRORS -> Stop.ERRORS;
      case OUT_OF_SOCKETS -> Stop.NODE_LOST;
      case INTERRUPTED -> Stop.INTERRUPTED;
    };
  }
}

package dev.stampede.node;

import static java.util.Objects.requireNonNull;

import dev.stampede.cluster.NodeOrder;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.RunOrigin;
import dev.stampede.input.InputException;
import dev.stampede.plan.OriginSection;
import dev.stampede.plan.Protocols;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.units.Endpoint;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * The origin on one node of a run. Its counts join the node's samples. One actor uses it, and what
 * blocks is done on an executor that takes one task at a time, so that a port is free again before
 * the next run binds it.
 */
final class NodeOrigin {
  /** A cache starts a background refresh a moment after it has answered its client. */
  private static final Duration QUIET = Duration.ofMillis(200);

  private final Executor blocking;
  private final CompletableFuture<RunOrigin> started;
  private Timeline timeline;
  private Duration drain = Duration.ZERO;

  /** Begins to start it. */
  NodeOrigin(Layout layout, int node, long runId, ListenGuard guard, Executor blocking) {
    this.blocking = blocking;
    this.timeline = Timeline.of(layout.plan().phases());
    this.started = CompletableFuture.supplyAsync(() -> start(layout, node, runId, guard), blocking);
  }

  /** Completes once it listens, or fails with an {@link InputException} that says why it cannot. */
  CompletableFuture<?> started() {
    return started;
  }

  void follow(NodeOrder.FollowTimeline order) {
    timeline = order.timeline();
    drain = order.drain();
    started.join().follow(order.origin(), timeline);
  }

  /** The sample, with all that the origin has counted since the one before. */
  Sample addTo(Sample sample) {
    List<Slice> slices = new ArrayList<>(sample.slices());
    List<Tally> counts = started.join().swap();
    long from = sample.index() * Sample.NANOS;
    for (int phase = 0; phase < counts.size(); phase++) {
      Tally tally = counts.get(phase);
      if (Math.max(from, timeline.start(phase)) < Math.min(from + Sample.NANOS, timeline.end(phase))
          || !tally.counters().isEmpty()) {
        slices.add(new Slice(phase, SeriesKey.ORIGIN, tally.add(Counters.ORIGIN_REPORTS, 1)));
      }
    }
    return new Sample(
        sample.index(),
        sample.last(),
        slices,
        sample.occupancy(),
        sample.health(),
        sample.notes(),
        sample.activity());
  }

  /** Closes it once requests have ceased, or have had as long again as the clients' drain. */
  CompletableFuture<Void> drainAndClose() {
    long deadline = System.nanoTime() + drain.toNanos();
    return started.thenAcceptAsync(
        origin -> {
          try (origin) {
            awaitQuiet(origin, deadline);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        },
        blocking);
  }

  /** Closes it at once, if it started. Closing it twice does no harm. */
  CompletableFuture<Void> close() {
    return CompletableFuture.runAsync(() -> started.join().close(), blocking);
  }

  private static void awaitQuiet(RunOrigin origin, long deadline) throws InterruptedException {
    OptionalLong before;
    do {
      before = origin.requestsIfIdle();
      Thread.sleep(QUIET.toMillis());
    } while ((before.isEmpty() || !before.equals(origin.requestsIfIdle()))
        && System.nanoTime() - deadline < 0);
  }

  private static RunOrigin start(Layout layout, int node, long runId, ListenGuard guard) {
    OriginSection section = requireNonNull(layout.plan().origin());
    List<Integer> hosts = layout.originNodes();
    try {
      List<Endpoint> addresses =
          section.addresses(hosts.indexOf(node), hosts.size()).stream().map(guard::check).toList();
      return DriverFactory.of(Protocols.of(section))
          .origin(new RunOrigin.Setting(layout.plan(), addresses, runId));
    } catch (InputException e) {
      throw new InputException("the origin " + e.getMessage());
    }
  }
}

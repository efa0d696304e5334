package dev.stampede.driver;

import dev.stampede.plan.Plan;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Tally;
import dev.stampede.units.Endpoint;
import java.util.List;
import java.util.OptionalLong;

/**
 * A plan's origin on one node. It listens from when it is made, on threads of its own, so that it
 * takes no time from the load's event loops. Any thread may call it.
 */
public interface RunOrigin extends AutoCloseable {
  /**
   * What an origin is made from.
   *
   * @param addresses where to listen. The node has resolved them, and allows them.
   * @param runId the same on every node of a run, and different in each run
   */
  record Setting(Plan plan, List<Endpoint> addresses, long runId) {}

  /**
   * Starts the run, or takes a changed timeline. {@code System.nanoTime} reads start at instant 0.
   */
  void follow(long start, Timeline timeline);

  /** Hands over what was counted since the last call, as one tally for each phase. */
  List<Tally> swap();

  /** The requests that have come so far, or nothing while one is being answered. */
  OptionalLong requestsIfIdle();

  /** Frees its ports and threads. This blocks, and nothing is counted after it. */
  @Override
  void close();
}

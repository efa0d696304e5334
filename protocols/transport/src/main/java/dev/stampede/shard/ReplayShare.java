package dev.stampede.shard;

import dev.stampede.feed.LineQueue;
import dev.stampede.schedule.LineClaim;
import dev.stampede.schedule.ShardId;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A shard's part in a replay.
 *
 * @param lines for each phase whose goal is a number of lines, how many fall to the shard
 * @param ofRate its part of the workload's rate, if that is not the same as its part of the clients
 * @param claims whether another node may have to go on where this one stops
 * @param adopted whether it goes on where a lost node stopped
 */
public record ReplayShare(
    ShardId id,
    LineQueue queue,
    Map<Integer, Long> lines,
    OptionalDouble ofRate,
    boolean claims,
    boolean adopted,
    ReplayShare.Listener listener) {
  /** Passes a shard's progress on to the coordinator. */
  public interface Listener {
    /** The shard waits to send these lines until it hears that the claim is noted. */
    void claimed(LineClaim claim);

    /** All its lines of a phase have ended, the last at this instant. */
    void sent(ShardId shard, int phase, long instant);

    /** All its lines of a log that plays once have ended. */
    void exhausted(ShardId shard, long instant);
  }
}

package dev.stampede.cluster;

import dev.stampede.schedule.Layout;
import dev.stampede.schedule.LineClaim;
import dev.stampede.schedule.ShardId;
import dev.stampede.schedule.SharedCounter;
import dev.stampede.schedule.Timeline;
import dev.stampede.units.Rate;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the coordinator tells a node during a run. Each arrives once and in order. */
public sealed interface NodeOrder {
  /** Start the plan's origin. No node prepares until every origin listens. */
  record StartOrigin(Layout layout) implements NodeOrder {}

  /** Only answer heartbeats, until the origins on other nodes listen. */
  record AwaitOrigin() implements NodeOrder {}

  /** No node has a request in flight any more: stop the origin, and send the last sample. */
  record StopOrigin() implements NodeOrder {}

  /** Resolve and connect, as one of the layout's nodes. */
  record Prepare(Layout layout) implements NodeOrder {}

  /**
   * Answers a {@link NodeReport.TraceWanted}.
   *
   * @param size of the whole file
   * @param trouble why there are no bytes, if the coordinator cannot read the file
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, compared or hashed.
  record TracePiece(long size, byte[] bytes, @Nullable String trouble) implements NodeOrder {}

  /** The node may send this many requests of a phase in all. */
  record GrantQuota(int phase, long total) implements NodeOrder {}

  /**
   * Start, or take a changed timeline.
   *
   * @param origin the reading of the node's own monotonic clock at instant 0
   * @param drain how long to wait for requests in flight at the timeline's end
   */
  record FollowTimeline(long origin, Timeline timeline, Duration drain) implements NodeOrder {}

  /** The counters that shards have published since the last such order. */
  record SharedCounters(List<SharedCounter> counters) implements NodeOrder {}

  /** A workload has this rate from now on, over the whole cluster. */
  record SetRate(String workload, Rate rate) implements NodeOrder {}

  /** The shard may send the lines that it has claimed. */
  record ClaimNoted(LineClaim claim) implements NodeOrder {}

  /**
   * How far a lost node's shards may have got in their traces. It comes before they are adopted.
   */
  record ResumeAt(List<LineClaim> claims) implements NodeOrder {}

  /** Connect the clients of these shards of a lost node, and send their load too. */
  record Adopt(List<ShardId> shards) implements NodeOrder {}

  /** The run is over: close everything. */
  record Release() implements NodeOrder {}
}

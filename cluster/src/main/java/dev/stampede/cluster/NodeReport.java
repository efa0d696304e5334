package dev.stampede.cluster;

import dev.stampede.schedule.LineClaim;
import dev.stampede.schedule.ShardId;
import dev.stampede.schedule.SharedCounter;
import dev.stampede.stats.Sample;
import org.jspecify.annotations.Nullable;

/** What a node tells the coordinator during a run. Each arrives once and in order. */
public sealed interface NodeReport {
  /** The node's origin listens. */
  record OriginStarted() implements NodeReport {}

  /** The load has ended on a node whose origin still runs. Its last sample waits for that. */
  record Drained() implements NodeReport {}

  /** A driver has found that the run is pointless, and says why in whole sentences. */
  record Abort(String reason) implements NodeReport {}

  /** While it prepares, the node asks for the next piece of a trace that it lacks. */
  record TraceWanted(String sha256, long offset) implements NodeReport {}

  /** Every client is connected. */
  record Ready(String transport, int threads) implements NodeReport {}

  /**
   * What has carried the node's sockets so far, and why that is not Stampede's own ring. It is sent
   * when it changes.
   */
  record Handler(@Nullable String name, @Nullable String fallback) implements NodeReport {}

  /** The plan asks for what this node cannot do. Nothing was sent. */
  record PlanRejected(String reason) implements NodeReport {}

  /** A target could not be reached while preparing. Nothing was sent. */
  record TargetUnreachable(String reason) implements NodeReport {}

  /** One interval, merged over the node's loops. */
  record Measured(Sample sample) implements NodeReport {}

  /** A shard has a number for the other shards. */
  record CounterChanged(SharedCounter counter) implements NodeReport {}

  /** The quota of this total is running out. */
  record QuotaLow(int phase, long total) implements NodeReport {}

  /** Every request of the quota of this total has ended, the last at this instant. */
  record QuotaSpent(int phase, long total, long failures, long instant) implements NodeReport {}

  /** A shard is about to send more lines of its trace. */
  record LinesClaimed(LineClaim claim) implements NodeReport {}

  /** All of a shard's lines of a phase have ended, the last at this instant. */
  record LinesSent(ShardId shard, int phase, long instant) implements NodeReport {}

  /** All of a shard's lines of a log that plays once have ended. */
  record LogEnded(ShardId shard, long instant) implements NodeReport {}

  /** The node now sends this many adopted shards in all. */
  record Adopted(int shards) implements NodeReport {}

  /** The node stops its load and cannot go on. Its last sample still follows, if it had started. */
  record Leaving(String reason) implements NodeReport {}
}

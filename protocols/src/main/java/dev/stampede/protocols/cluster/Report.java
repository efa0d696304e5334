package dev.stampede.protocols.cluster;

import dev.stampede.schedule.Mark;
import dev.stampede.stats.Sample;
import org.jspecify.annotations.Nullable;

/** What a node tells the coordinator during a run. Each arrives once and in order. */
public sealed interface Report {
  /** Every client is connected. */
  record Ready(String transport, int threads) implements Report {}

  /**
   * What has carried the node's sockets so far, and why that is not Stampede's own ring. It is sent
   * when it changes.
   */
  record Handler(@Nullable String name, @Nullable String fallback) implements Report {}

  /** The plan asks for what this node cannot do. Nothing was sent. */
  record Unfit(String reason) implements Report {}

  /** A target could not be reached while preparing. Nothing was sent. */
  record Unreached(String reason) implements Report {}

  /** One interval, merged over the node's loops. */
  record Measured(Sample sample) implements Report {}

  /** A lane has a number for the other lanes. */
  record Marked(Mark mark) implements Report {}

  /** The lease of this total is running out. */
  record LeaseLow(int phase, long total) implements Report {}

  /** Every request of the lease of this total has ended, the last at this instant. */
  record LeaseSpent(int phase, long total, long failures, long instant) implements Report {}

  /** The node now sends this many adopted lanes in all. */
  record Adopted(int lanes) implements Report {}

  /** The node stops its load and cannot go on. Its last sample still follows, if it had started. */
  record Leaving(String reason) implements Report {}
}

package dev.stampede.node;

import static java.util.Objects.requireNonNull;

import dev.stampede.cluster.NodeReport;
import dev.stampede.driver.Driver;
import dev.stampede.feed.LineFeed;
import dev.stampede.feed.LineQueue;
import dev.stampede.feed.TraceLines;
import dev.stampede.input.InputException;
import dev.stampede.plan.NodeLoss;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Replay;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.LineClaim;
import dev.stampede.schedule.ShardId;
import dev.stampede.shard.ReplayShare;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The traces that a node reads for a run, and each shard's part of them. One thread at a time. */
final class NodeReplays implements ReplayShare.Listener {
  private final Layout layout;
  private final NodeRuntime.Listener listener;
  private final Map<Integer, LineFeed> feeds = new ConcurrentHashMap<>();
  private final Map<ShardId, LineQueue> queues = new HashMap<>();
  private final Map<ShardId, LineClaim> resumed = new HashMap<>();

  /** For each phase whose goal is a number of lines, how many such phases have sent by its end. */
  private final Map<Integer, Long> ends = new TreeMap<>();

  NodeReplays(Layout layout, NodeRuntime.Listener listener) {
    this.layout = layout;
    this.listener = listener;
    List<Phase> phases = layout.plan().phases();
    long sum = 0;
    for (int phase = 0; phase < phases.size(); phase++) {
      if (Replay.countsLines(layout.plan().workloads(), phases.get(phase))) {
        sum += phases.get(phase).goal().allowance(0);
        ends.put(phase, sum);
      }
    }
  }

  /** Reads a workload's trace through, if it has one. This blocks. */
  void survey(int workload, Driver driver) {
    TraceLines lines = driver.lines();
    if (lines != null) {
      feeds.put(
          workload,
          new LineFeed(
              lines,
              layout.plan().workloads().get(workload),
              List.copyOf(ends.values()),
              this::failed));
    }
  }

  /** Fills the queues of the node's own shards. This blocks. */
  void readAhead(int node) {
    feeds.forEach(
        (workload, feed) -> {
          List<LineQueue> own = new ArrayList<>();
          for (ShardId shard : layout.shards(node)) {
            if (shard.workload() == workload) {
              own.add(feed.queue(layout.partition(shard), 0));
              queues.put(shard, own.get(own.size() - 1));
            }
          }
          if (!own.isEmpty()) {
            feed.read(own).join();
          }
        });
  }

  void resumeAt(List<LineClaim> claims) {
    claims.forEach(claim -> resumed.put(claim.shard(), claim));
  }

  /** The part of one of the node's shards, or of a lost node's. Null if it sends no trace. */
  @Nullable ReplayShare share(ShardId shard) {
    LineFeed feed = feeds.get(shard.workload());
    if (feed == null) {
      return null;
    }
    ClientPartition partition = layout.partition(shard);
    Map<Integer, Long> lines = new HashMap<>();
    long before = 0;
    for (Map.Entry<Integer, Long> end : ends.entrySet()) {
      lines.put(
          end.getKey(), feed.among(partition, end.getValue()) - feed.among(partition, before));
      before = end.getValue();
    }
    LineQueue queue = queues.get(shard);
    boolean adopted = queue == null;
    if (queue == null) {
      LineClaim claim = resumed.get(shard);
      if (claim != null) {
        lines.replace(claim.phase(), claim.left());
      }
      queue = feed.queue(partition, claim == null ? 0 : claim.upTo());
      var unused = feed.read(List.of(queue));
    }
    return new ReplayShare(
        shard,
        queue,
        lines,
        requireNonNull(layout.workload(shard).traffic().replay()).byKey()
            ? OptionalDouble.of(feed.share(partition))
            : OptionalDouble.empty(),
        layout.plan().onNodeLoss() == NodeLoss.CONTINUE && layout.nodes().size() > 1,
        adopted,
        this);
  }

  void close() {
    feeds.values().forEach(LineFeed::close);
  }

  @Override
  public void claimed(LineClaim claim) {
    listener.report(new NodeReport.LinesClaimed(claim));
  }

  @Override
  public void sent(ShardId shard, int phase, long instant) {
    listener.report(new NodeReport.LinesSent(shard, phase, instant));
  }

  @Override
  public void exhausted(ShardId shard, long instant) {
    listener.report(new NodeReport.LogEnded(shard, instant));
  }

  private void failed(Throwable fault) {
    if (fault instanceof InputException) {
      listener.giveUp("it could not read on (" + fault.getMessage() + ")");
    } else {
      listener.crashed(fault);
    }
  }
}

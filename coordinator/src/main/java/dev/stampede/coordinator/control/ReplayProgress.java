package dev.stampede.coordinator.control;

import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.LineClaim;
import dev.stampede.schedule.ShardId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** How far each shard has got in its trace, whichever node carries it. */
final class ReplayProgress {
  private final int shards;
  private final RunControl.Effects effects;
  private final Map<ShardId, LineClaim> claims = new HashMap<>();
  private final Map<Integer, Map<ShardId, Long>> sentByPhase = new HashMap<>();
  private final Map<ShardId, Long> ended = new HashMap<>();

  ReplayProgress(Layout layout, RunControl.Effects effects) {
    this.shards =
        IntStream.range(0, layout.nodes().size()).map(node -> layout.shards(node).size()).sum();
    this.effects = effects;
  }

  void claimed(int node, LineClaim claim) {
    claims.put(claim.shard(), claim);
    effects.order(node, new NodeOrder.ClaimNoted(claim));
  }

  /** Tells a node where the shards that it is about to adopt are to go on. */
  void handOver(int successor, List<ShardId> moved) {
    List<LineClaim> known = moved.stream().filter(claims::containsKey).map(claims::get).toList();
    if (!known.isEmpty()) {
      effects.order(successor, new NodeOrder.ResumeAt(known));
    }
  }

  /** Returns the instant at which the phase's last line ended, once every shard has reported. */
  OptionalLong sent(NodeReport.LinesSent report) {
    Map<ShardId, Long> sent = sentByPhase.computeIfAbsent(report.phase(), phase -> new HashMap<>());
    sent.put(report.shard(), report.instant());
    return lastOfAll(sent);
  }

  /** Returns the instant at which the last log ended, if the plan sends nothing else. */
  OptionalLong ended(NodeReport.LogEnded report) {
    ended.put(report.shard(), report.instant());
    return lastOfAll(ended);
  }

  private OptionalLong lastOfAll(Map<ShardId, Long> instants) {
    return instants.size() < shards
        ? OptionalLong.empty()
        : instants.values().stream().mapToLong(Long::longValue).max();
  }
}

package dev.stampede.coordinator.control;

import static java.util.Objects.requireNonNull;

import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Replay;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;

/**
 * The {@link QuotaAllocator} of each phase that has a counted goal. It sends out what they grant.
 */
final class PhaseQuotas {
  private final Map<Integer, QuotaAllocator> byPhase = new TreeMap<>();
  private final RunControl.Effects effects;

  PhaseQuotas(RunControl.Effects effects) {
    this.effects = effects;
  }

  /** Gives out the first quotas. */
  void open(Placement placement) {
    List<Phase> phases = placement.layout().plan().phases();
    for (int phase = 0; phase < phases.size(); phase++) {
      if (phases.get(phase).hasQuota()
          && !Replay.countsLines(placement.layout().plan().workloads(), phases.get(phase))) {
        byPhase.put(phase, new QuotaAllocator(phases.get(phase), placement));
        grant(phase, of(phase).first());
      }
    }
  }

  Set<Integer> phases() {
    return byPhase.keySet();
  }

  void low(int node, NodeReport.QuotaLow low) {
    grant(low.phase(), of(low.phase()).low(node, low.total()));
  }

  void spent(int node, NodeReport.QuotaSpent spent) {
    grant(
        spent.phase(),
        of(spent.phase()).spent(node, spent.total(), spent.failures(), spent.instant()));
  }

  void observe(int node, Sample sample) {
    for (Slice slice : sample.slices()) {
      if (byPhase.containsKey(slice.phase())) {
        of(slice.phase()).observe(node, slice.tally());
      }
    }
  }

  void lose(int node) {
    byPhase.forEach((phase, quotas) -> grant(phase, quotas.lose(node)));
  }

  OptionalLong metAt(int phase) {
    return of(phase).metAt();
  }

  private QuotaAllocator of(int phase) {
    return requireNonNull(byPhase.get(phase));
  }

  private void grant(int phase, List<QuotaAllocator.Grant> grants) {
    grants.forEach(
        grant -> effects.order(grant.node(), new NodeOrder.GrantQuota(phase, grant.total())));
  }
}

package dev.stampede.coordinator.control;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.Phase;
import dev.stampede.protocols.cluster.Order;
import dev.stampede.protocols.cluster.Report;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;

/** The {@link Leases} of each phase that has a counted goal. It sends out what they grant. */
final class Ledgers {
  private final Map<Integer, Leases> byPhase = new TreeMap<>();
  private final RunControl.Effects effects;

  Ledgers(RunControl.Effects effects) {
    this.effects = effects;
  }

  /** Gives out the first leases. */
  void open(Placement placement) {
    List<Phase> phases = placement.layout().plan().phases();
    for (int phase = 0; phase < phases.size(); phase++) {
      if (phases.get(phase).leased()) {
        byPhase.put(phase, new Leases(phases.get(phase), placement));
        grant(phase, of(phase).first());
      }
    }
  }

  Set<Integer> phases() {
    return byPhase.keySet();
  }

  void low(int node, Report.LeaseLow low) {
    grant(low.phase(), of(low.phase()).low(node, low.total()));
  }

  void spent(int node, Report.LeaseSpent spent) {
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
    byPhase.forEach((phase, leases) -> grant(phase, leases.lose(node)));
  }

  OptionalLong metAt(int phase) {
    return of(phase).metAt();
  }

  private Leases of(int phase) {
    return requireNonNull(byPhase.get(phase));
  }

  private void grant(int phase, List<Leases.Grant> grants) {
    grants.forEach(grant -> effects.order(grant.node(), new Order.Lease(phase, grant.total())));
  }
}

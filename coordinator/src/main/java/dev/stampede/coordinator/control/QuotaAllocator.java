package dev.stampede.coordinator.control;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.Goal;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Ramp;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.Layout;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Makes one phase's request or success goal exact, by never granting more than is left. Open loops
 * get their whole share at once, since their rates say how the goal will divide. Closed loops draw
 * shrinking quotas, so that fast nodes take more and all end together.
 */
final class QuotaAllocator {
  /**
   * The smallest quota is this fraction of a node's share: it bounds both the messages and the
   * ragged end.
   */
  private static final int FINEST = 64;

  /** A node may now send this many in all. */
  record Grant(int node, long total) {}

  private final Goal goal;
  private final Phase phase;
  private final Placement placement;
  private final boolean paced;
  private final double[] shares;
  private final boolean atOnce;
  private final long[] dealt;
  private final long[] granted;
  private final long[] spent;
  private final long[] failures;

  /** What each node's samples have counted so far, for the day that it is lost. */
  private final long[] scheduled;

  private final long[] completed;

  /** In a preload, what each node's own clients have to send. */
  private final long[] preloadParts;

  private long lastEnded;

  QuotaAllocator(Phase phase, Placement placement) {
    int nodes = placement.layout().nodes().size();
    this.phase = phase;
    this.placement = placement;
    this.paced =
        placement.layout().plan().workloads().stream()
            .allMatch(workload -> workload.rate() != null);
    this.goal = phase.goal();
    this.shares = new double[nodes];
    this.scheduled = new long[nodes];
    this.completed = new long[nodes];
    this.atOnce = paced || nodes == 1;
    this.dealt = dealt(placement.layout(), phase);
    this.granted = new long[nodes];
    this.spent = new long[nodes];
    this.failures = new long[nodes];
    this.preloadParts =
        IntStream.range(0, goal.preload() ? nodes : 0)
            .mapToLong(node -> (long) placement.sum(node, QuotaAllocator::preloadPart))
            .toArray();
    share();
  }

  List<Grant> first() {
    long whole = left();
    List<Grant> grants = new ArrayList<>();
    if (dealt.length > 0) {
      IntStream.range(0, dealt.length).forEach(node -> grant(node, dealt[node], grants));
      return grants;
    }
    if (goal.preload()) {
      IntStream.range(0, preloadParts.length)
          .forEach(node -> grant(node, preloadParts[node], grants));
      return grants;
    }
    int last = IntStream.range(0, shares.length).filter(node -> shares[node] > 0).max().orElse(-1);
    double shareSoFar = 0;
    for (int node = 0; node <= last; node++) {
      shareSoFar += shares[node];
      long exact = node == last ? left() : Math.round(whole * shareSoFar) - (whole - left());
      grant(node, atOnce ? exact : (long) Math.ceil(whole * shares[node] / 2), grants);
    }
    return grants;
  }

  /** A node's quota of this total is running out. */
  List<Grant> low(int node, long total) {
    List<Grant> grants = new ArrayList<>();
    if (total == granted[node]) {
      topUp(node, grants);
    }
    return grants;
  }

  /**
   * A node's quota of this total has ended. Its failures may leave more of a success goal to grant.
   */
  List<Grant> spent(int node, long total, long failed, long instant) {
    spent[node] = Math.max(spent[node], total);
    failures[node] = Math.max(failures[node], failed);
    lastEnded = Math.max(lastEnded, instant);
    List<Grant> grants = new ArrayList<>();
    IntStream.range(0, shares.length)
        .filter(each -> spent[each] == granted[each])
        .forEach(each -> topUp(each, grants));
    return grants;
  }

  /** Takes note of a slice of this phase from a node's sample. */
  void observe(int node, Tally tally) {
    scheduled[node] += tally.count(Counters.SCHEDULED);
    completed[node] += tally.count(Counters.COMPLETED);
  }

  /**
   * A node's shards have moved to others. They get what it had not reported, so the figures still
   * meet the goal exactly. Its part of a preload is given up.
   */
  List<Grant> lose(int node) {
    if (metAt().isPresent()) {
      return List.of();
    }
    granted[node] = Math.min(granted[node], scheduled[node]);
    spent[node] = granted[node];
    failures[node] = Math.max(0, granted[node] - completed[node]);
    if (goal.preload()) {
      preloadParts[node] = granted[node];
    }
    share();
    List<Grant> grants = new ArrayList<>();
    IntStream.range(0, shares.length).forEach(each -> topUp(each, grants));
    return grants;
  }

  /** The instant at which the goal was met, once it has been. */
  OptionalLong metAt() {
    return left() == 0 && Arrays.equals(spent, granted)
        ? OptionalLong.of(lastEnded)
        : OptionalLong.empty();
  }

  private long left() {
    long whole =
        goal.preload()
            ? LongStream.of(preloadParts).sum()
            : goal.allowance(LongStream.of(failures).sum());
    return whole - LongStream.of(granted).sum();
  }

  private void topUp(int node, List<Grant> grants) {
    grant(
        node,
        (long)
            Math.ceil(shares[node] * Math.max(left() / 2.0, goal.allowance(0) / (double) FINEST)),
        grants);
  }

  private void grant(int node, long wanted, List<Grant> grants) {
    long amount = Math.min(wanted, left());
    if (amount > 0) {
      granted[node] += amount;
      grants.add(new Grant(node, granted[node]));
    }
  }

  /**
   * Each node's own part of a list that is dealt in turn. Empty when the goal may divide freely.
   */
  private static long[] dealt(Layout layout, Phase phase) {
    Plan plan = layout.plan();
    Workload only = plan.workloads().get(0);
    if (plan.workloads().size() > 1
        || !only.traffic().dealtInTurn()
        || !phase.population().equals(Ramp.FULL)) {
      return new long[0];
    }
    long before =
        plan.phases().stream()
            .limit(plan.phases().indexOf(phase))
            .map(Phase::goal)
            .filter(Goal::counted)
            .mapToLong(goal -> goal.allowance(0))
            .sum();
    return IntStream.range(0, layout.nodes().size())
        .mapToObj(node -> layout.partition(only, node))
        .mapToLong(
            own -> own.turnsAmong(before + phase.goal().allowance(0)) - own.turnsAmong(before))
        .toArray();
  }

  private void share() {
    double[] weights =
        IntStream.range(0, shares.length)
            .mapToDouble(node -> placement.sum(node, this::weight))
            .toArray();
    double sum = DoubleStream.of(weights).sum();
    Arrays.setAll(shares, node -> weights[node] == 0 ? 0 : weights[node] / sum);
  }

  private double weight(Workload workload, ClientPartition partition) {
    double population = phase.population().highest();
    return paced
        ? requireNonNull(workload.rate()).perSecond() * partition.share(population)
        : partition.active(population);
  }

  private static double preloadPart(Workload workload, ClientPartition partition) {
    return (double)
        IntStream.range(0, partition.size())
            .mapToLong(
                n ->
                    workload.traffic().preloadRequests(partition.client(n), partition.population()))
            .sum();
  }
}

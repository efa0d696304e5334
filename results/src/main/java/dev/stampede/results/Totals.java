package dev.stampede.results;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.plan.Plan;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.LatencyBlocks;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything reported so far, added up. It grows with the plan and the node count, never with time.
 * One thread owns it.
 */
public final class Totals {
  /** The totals of a run that is over, as plain values that can travel. */
  public record Contents(
      List<Slice> slices,
      List<NodeContents> nodes,
      Tally firstSecond,
      Map<Integer, List<byte[]>> blocks) {
    public Contents {
      blocks = requireNonNullElse(blocks, Map.of());
    }
  }

  /** One node's part of the {@link Contents}. */
  public record NodeContents(
      Tally measured, Health health, int intervals, @Nullable Health measuredHealth) {}

  private record Key(int phase, SeriesKey series) {}

  private static final class NodeTotals {
    final Tally measured = new Tally();
    final Map<SeriesKey, Slice> counts = new HashMap<>();
    final Map<Key, Long> open = new HashMap<>();
    Health health = Health.FINE;
    Health measuredHealth = Health.FINE;
    int intervals;
  }

  private final Plan plan;
  private final Map<Key, Slice> slices = new LinkedHashMap<>();
  private final List<NodeTotals> nodes;
  private final Map<Integer, LatencyBlocks> blocks = new TreeMap<>();
  private Tally firstSecond = new Tally();
  private long firstIndex = Long.MAX_VALUE;

  public Totals(Plan plan, int nodes) {
    this.plan = plan;
    this.nodes = Stream.generate(NodeTotals::new).limit(nodes).toList();
  }

  public static Totals of(Plan plan, Contents contents) {
    Totals totals = new Totals(plan, contents.nodes.size());
    contents.slices.forEach(totals::addToSeries);
    totals.firstSecond = contents.firstSecond;
    contents.blocks.forEach(
        (phase, encoded) -> totals.blocks.put(phase, LatencyBlocks.decoded(encoded)));
    for (int i = 0; i < contents.nodes.size(); i++) {
      NodeTotals own = totals.nodes.get(i);
      own.measured.add(contents.nodes.get(i).measured);
      own.health = contents.nodes.get(i).health;
      own.intervals = contents.nodes.get(i).intervals;
      own.measuredHealth = requireNonNullElse(contents.nodes.get(i).measuredHealth, own.health);
    }
    return totals;
  }

  public Contents contents() {
    return new Contents(
        all().toList(),
        IntStream.range(0, nodes.size())
            .mapToObj(
                i ->
                    new NodeContents(
                        measuredOn(i), healthOf(i), nodes.get(i).intervals, measuredHealthOf(i)))
            .toList(),
        firstSecond,
        blocks.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().encoded())));
  }

  public void add(int node, Sample sample) {
    NodeTotals own = nodes.get(node);
    addHealth(own, sample.health(), sample);
    noteTimes(sample);
    for (Slice slice : sample.slices()) {
      add(own, slice);
      Key workload = new Key(slice.phase(), new SeriesKey(slice.series().workload(), "", ""));
      own.open.merge(workload, unaccounted(slice.tally()), Long::sum);
    }
  }

  /**
   * Counts as unfinished what a lost node had scheduled and not accounted for, so that the counts
   * still balance.
   */
  public void writeOff(int node) {
    NodeTotals own = nodes.get(node);
    own.open.forEach(
        (key, open) ->
            add(own, new Slice(key.phase, key.series, new Tally().add(Counters.UNFINISHED, open))));
    own.open.clear();
  }

  /** Marks the phases that went on past the instant from which an origin's counts are missing. */
  public void markOriginLost(long instant, Timeline timeline) {
    IntStream.range(0, plan.phases().size())
        .filter(phase -> timeline.end(phase) > Math.max(instant, timeline.start(phase)))
        .forEach(
            phase ->
                addToSeries(
                    new Slice(phase, SeriesKey.ORIGIN, new Tally().add(Counters.ORIGIN_LOST, 1))));
  }

  /** Adds an interval from a log, which has the nodes' counters and not their histograms. */
  public void restore(Interval interval) {
    interval.sample().slices().forEach(this::addToSeries);
    noteTimes(interval.sample());
    for (int i = 0; i < nodes.size(); i++) {
      NodeTotals own = nodes.get(i);
      NodeInterval part = interval.nodes().get(i);
      part.measured().forEach(own.measured::add);
      LateAbsorption.takeBack(own.measured);
      addHealth(own, part.health(), interval.sample());
    }
  }

  /** Counts as unfinished what was scheduled and not accounted for where a log ends. */
  public void writeOffRestored() {
    List<Slice> open =
        all()
            .map(
                slice ->
                    new Slice(
                        slice.phase(),
                        new SeriesKey(slice.series().workload(), "", ""),
                        new Tally().add(Counters.UNFINISHED, unaccounted(slice.tally()))))
            .toList();
    open.forEach(this::addToSeries);
    nodes.forEach(node -> node.measured.add(Counters.UNFINISHED, unaccounted(node.measured)));
  }

  /** One slice for each phase and series, measured or not. */
  public Stream<Slice> all() {
    return slices.values().stream();
  }

  /** The slices of the measured phases. */
  public Stream<Slice> measured() {
    return all().filter(this::isMeasured);
  }

  /** The response times of the first interval in which a measured request ended. */
  public Times firstSecond() {
    return firstSecond.times(Timing.RESPONSE);
  }

  /** One node's part of the measured phases. */
  public Tally measuredOn(int node) {
    NodeTotals own = nodes.get(node);
    return new Tally().add(own.measured).addCounts(Lookups.corrections(own.counts.values()));
  }

  /** One node's health over the whole run. */
  public Health healthOf(int node) {
    return nodes.get(node).health;
  }

  /** One node's health over the intervals that have measured requests. */
  Health measuredHealthOf(int node) {
    return nodes.get(node).measuredHealth;
  }

  /** A phase's response times as they went. */
  LatencyBlocks blocksOf(int phase) {
    return blocks.getOrDefault(phase, new LatencyBlocks());
  }

  /** The same for the measured phases, one after the other. */
  LatencyBlocks measuredBlocks() {
    return LatencyBlocks.inRow(
        blocks.keySet().stream()
            .filter(phase -> plan.phases().get(phase).measured())
            .map(this::blocksOf)
            .toList());
  }

  /** The share of the run for which a node's busiest loop wanted a core. */
  public double busyShare(int node, Timeline timeline) {
    NodeTotals own = nodes.get(node);
    double seconds = Math.max(own.intervals - 1, Math.min(own.intervals, timeline.end() / 1e9));
    return seconds <= 0 ? 0 : Math.min(1, own.health.busySeconds() / seconds);
  }

  private static long unaccounted(Tally tally) {
    return tally.count(Counters.SCHEDULED) - tally.accounted();
  }

  private boolean isMeasured(Slice slice) {
    return plan.phases().get(slice.phase()).measured();
  }

  private void addHealth(NodeTotals node, Health health, Sample sample) {
    node.health = node.health.plus(health);
    node.intervals++;
    if (sample.slices().stream().anyMatch(this::isMeasured)) {
      node.measuredHealth = node.measuredHealth.plus(health);
    }
  }

  /** Nodes report apart, so an earlier interval may come after a later one. */
  private void noteTimes(Sample sample) {
    for (Slice slice : sample.slices()) {
      if (slice.tally().has(Timing.RESPONSE)) {
        Times times = slice.tally().times(Timing.RESPONSE);
        blocks
            .computeIfAbsent(slice.phase(), phase -> new LatencyBlocks())
            .add(sample.index(), times);
        if (isMeasured(slice) && sample.index() <= firstIndex) {
          firstSecond = sample.index() < firstIndex ? new Tally() : firstSecond;
          firstIndex = sample.index();
          firstSecond.add(Timing.RESPONSE, times);
        }
      }
    }
  }

  private void addToSeries(Slice slice) {
    Tally sum =
        slices
            .computeIfAbsent(
                new Key(slice.phase(), slice.series()),
                key -> new Slice(key.phase, key.series, new Tally()))
            .tally();
    LateAbsorption.takeBack(sum.add(slice.tally()));
  }

  private void add(NodeTotals node, Slice slice) {
    addToSeries(slice);
    // The origin serves every node, so its counts are no part of the one that it runs on.
    if (isMeasured(slice) && !slice.series().equals(SeriesKey.ORIGIN)) {
      node.measured.add(slice.tally());
      node.counts
          .computeIfAbsent(slice.series(), key -> new Slice(0, key, new Tally()))
          .tally()
          .addCounts(slice.tally());
    }
  }
}

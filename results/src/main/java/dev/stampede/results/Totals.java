package dev.stampede.results;

import dev.stampede.plan.Plan;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/**
 * Everything reported so far, added up. It grows with the plan and the node count, never with time.
 * One thread owns it.
 */
public final class Totals {
  /** The totals of a run that is over, as plain values that can travel. */
  public record Contents(List<Slice> slices, List<NodeContents> nodes, Tally firstSecond) {}

  /** One node's part of the {@link Contents}. */
  public record NodeContents(Tally measured, Health health, int intervals) {}

  private record Key(int phase, SeriesKey series) {}

  private static final class NodeTotals {
    final Tally measured = new Tally();
    final Map<SeriesKey, Slice> counts = new HashMap<>();
    final Map<Key, Long> open = new HashMap<>();
    Health health = Health.FINE;
    int intervals;
  }

  private final Plan plan;
  private final Map<Key, Slice> slices = new LinkedHashMap<>();
  private final List<NodeTotals> nodes;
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
    for (int i = 0; i < contents.nodes.size(); i++) {
      NodeTotals own = totals.nodes.get(i);
      own.measured.add(contents.nodes.get(i).measured);
      own.health = contents.nodes.get(i).health;
      own.intervals = contents.nodes.get(i).intervals;
    }
    return totals;
  }

  public Contents contents() {
    return new Contents(
        all().toList(),
        IntStream.range(0, nodes.size())
            .mapToObj(i -> new NodeContents(measuredOn(i), healthOf(i), nodes.get(i).intervals))
            .toList(),
        firstSecond);
  }

  public void add(int node, Sample sample) {
    NodeTotals own = nodes.get(node);
    own.health = own.health.plus(sample.health());
    own.intervals++;
    noteFirstSecond(sample);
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

  /** Adds an interval from a log, which has the nodes' counters and not their histograms. */
  public void restore(Interval interval) {
    interval.sample().slices().forEach(this::addToSeries);
    noteFirstSecond(interval.sample());
    for (int i = 0; i < nodes.size(); i++) {
      NodeTotals own = nodes.get(i);
      NodeInterval part = interval.nodes().get(i);
      part.measured().forEach(own.measured::add);
      LateAbsorption.takeBack(own.measured);
      own.health = own.health.plus(part.health());
      own.intervals++;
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
    return all().filter(slice -> plan.phases().get(slice.phase()).measured());
  }

  /** The response times of the first interval in which a measured request ended. */
  public Histogram firstSecond() {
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

  /** The share of the run for which a node's busiest loop wanted a core. */
  public double busyShare(int node, Timeline timeline) {
    NodeTotals own = nodes.get(node);
    double seconds = Math.max(own.intervals - 1, Math.min(own.intervals, timeline.end() / 1e9));
    return seconds <= 0 ? 0 : Math.min(1, own.health.busySeconds() / seconds);
  }

  private static long unaccounted(Tally tally) {
    return tally.count(Counters.SCHEDULED) - tally.accounted();
  }

  /** Nodes report apart, so an earlier interval may come after a later one. */
  private void noteFirstSecond(Sample sample) {
    for (Slice slice : sample.slices()) {
      if (sample.index() <= firstIndex && plan.phases().get(slice.phase()).measured()) {
        Histogram times = slice.tally().times(Timing.RESPONSE);
        if (times.getTotalCount() > 0 && sample.index() < firstIndex) {
          firstIndex = sample.index();
          firstSecond = new Tally();
        }
        firstSecond.add(Timing.RESPONSE, times);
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
    if (plan.phases().get(slice.phase()).measured()) {
      node.measured.add(slice.tally());
      node.counts
          .computeIfAbsent(slice.series(), key -> new Slice(0, key, new Tally()))
          .tally()
          .addCounts(slice.tally());
    }
  }
}

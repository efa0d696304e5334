package dev.stampede.results;

import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One interval, merged over all nodes. A viewer that falls far behind gets several added into one.
 *
 * @param seconds how much of it lay within the run: less than 1 for the last, and 0 while requests
 *     drain
 * @param phase the index of the phase that it ended in
 * @param nodes each node's part in it
 * @param targetCounters the samples that were taken in it
 */
public record Interval(
    Sample sample,
    double seconds,
    int phase,
    Timeline timeline,
    List<NodeInterval> nodes,
    List<CounterSample> targetCounters) {
  /** A viewer that is this many notes behind misses the later ones, and is told so. */
  private static final int MOST_NOTES = 200_000;

  public Interval {
    targetCounters = Objects.requireNonNullElse(targetCounters, List.of());
  }

  public static Interval of(Sample sample, Timeline timeline, List<NodeInterval> nodes) {
    long start = sample.index() * Sample.NANOS;
    long length = Math.max(0, Math.min(Sample.NANOS, timeline.end() - start));
    return new Interval(
        LateAbsorption.shown(sample),
        length / 1e9,
        timeline.phaseAt(start + length - 1),
        timeline,
        nodes,
        List.of());
  }

  public Interval with(List<CounterSample> samples) {
    return new Interval(sample, seconds, phase, timeline, nodes, samples);
  }

  /** The seconds from the run's start to this interval's end. */
  public double elapsed() {
    return Math.min(sample.index() + 1, timeline.end() / 1e9);
  }

  /** All its slices in a new tally. */
  public Tally total() {
    return Slice.sum(sample.slices().stream());
  }

  /** This interval and the next as one. */
  public Interval plus(Interval next) {
    Sample later = next.sample;
    Sample both =
        new Sample(
            later.index(),
            later.last(),
            Slice.combine(Stream.concat(sample.slices().stream(), later.slices().stream())),
            later.occupancy(),
            sample.health().plus(later.health()),
            joined(sample.notes(), later.notes()));
    return new Interval(
        both,
        seconds + next.seconds,
        next.phase,
        next.timeline,
        IntStream.range(0, nodes.size())
            .mapToObj(i -> nodes.get(i).plus(next.nodes.get(i)))
            .toList(),
        CounterSample.joined(targetCounters, next.targetCounters));
  }

  private static List<String> joined(List<String> notes, List<String> later) {
    Stream<String> all = Stream.concat(notes.stream(), later.stream());
    return notes.size() + later.size() <= MOST_NOTES
        ? all.toList()
        : Stream.concat(
                all.limit(MOST_NOTES),
                Stream.of("Further lines were left out, because the console fell behind."))
            .toList();
  }
}

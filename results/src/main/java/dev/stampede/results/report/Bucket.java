package dev.stampede.results.report;

import dev.stampede.document.Scalars;
import dev.stampede.results.Interval;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.HistogramBytes;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;

/** Consecutive intervals added together: one point on each chart. */
final class Bucket {
  /** A line of these is drawn only if it leaves zero at some time. */
  private static final Set<String> MOSTLY_ZERO =
      Set.of("errors", "backlog", "throttled", "stalled");

  private static final Map<String, Double> PERCENTILES =
      Map.of("p50", 50.0, "p90", 90.0, "p99", 99.0, "p99.9", 99.9, "max", 100.0);
  private static final MathContext DIGITS = new MathContext(5);

  private final double start;
  private final Map<String, Long> peaks = new HashMap<>();
  private Tally tally = new Tally();
  private Health health = Health.FINE;
  private double seconds;

  /** A stretch that is over, with its histograms in a small part of the room. */
  static final class Packed {
    private final Bucket counts;
    private final Map<String, Number> point;
    private final Map<Timing, byte[]> times = new EnumMap<>(Timing.class);

    private Packed(Bucket whole) {
      this.point = whole.point();
      this.counts = whole;
      for (Timing timing : Timing.values()) {
        times.put(timing, HistogramBytes.encode(whole.tally.times(timing)));
      }
      whole.tally = new Tally().addCounts(whole.tally);
    }

    Map<String, Number> point() {
      return point;
    }

    /** Gives the stretch back. This is then of no further use. */
    Bucket unpack() {
      times.forEach(
          (timing, bytes) ->
              HistogramBytes.decode(bytes).ifPresent(found -> counts.tally.add(timing, found)));
      return counts;
    }
  }

  Bucket(double start) {
    this.start = start;
  }

  static boolean mostlyZero(String line) {
    return MOSTLY_ZERO.contains(line) || line.startsWith(Counters.ERRORS + ".");
  }

  double seconds() {
    return seconds;
  }

  double end() {
    return start + seconds;
  }

  void add(Interval interval) {
    Sample sample = interval.sample();
    tally.add(interval.total());
    seconds += interval.seconds();
    if (interval.seconds() > 0) {
      health = health.plus(sample.health());
    }
    peak("in_flight", sample, Occupancy::inFlight);
    peak("backlog", sample, Occupancy::backlog);
    peak("connections", sample, Occupancy::connections);
  }

  Bucket add(Bucket next) {
    tally.add(next.tally);
    seconds += next.seconds;
    health = health.plus(next.health);
    next.peaks.forEach((line, value) -> peaks.merge(line, value, Math::max));
    return this;
  }

  /** Ends the stretch, which must not be used again until it is unpacked. */
  Packed pack() {
    return new Packed(this);
  }

  /** Its value on each line that has data here. */
  Map<String, Number> point() {
    Map<String, Number> point = new HashMap<>(peaks);
    point.put("time", start + seconds / 2);
    BiConsumer<String, Double> put = (line, value) -> point.put(line, rounded(value));
    put.accept("offered", tally.offered() / seconds);
    put.accept("achieved", tally.achieved() / seconds);
    put.accept(Counters.BYTES_READ, tally.count(Counters.BYTES_READ) / seconds);
    put.accept(Counters.BYTES_WRITTEN, tally.count(Counters.BYTES_WRITTEN) / seconds);
    tally.counters().entrySet().stream()
        .filter(counter -> counter.getKey().startsWith(Counters.ERRORS))
        .forEach(counter -> put.accept(counter.getKey(), counter.getValue() / seconds));
    put.accept("busy", Math.min(1, health.busySeconds() / seconds));
    put.accept("gc", Math.min(1, health.gcSeconds() / seconds));
    Double throttled = health.throttledSeconds();
    if (throttled != null) {
      put.accept("throttled", Math.min(1, throttled / seconds));
    }
    put.accept("stalled", Math.min(1, health.stalledSeconds() / seconds));

    BiConsumer<String, Metric> measure =
        (line, metric) -> metric.of(tally, seconds).ifPresent(value -> put.accept(line, value));
    PERCENTILES.forEach(
        (line, percentile) ->
            measure.accept(line, new Metric.Percentile(Timing.RESPONSE, percentile)));
    measure.accept("service_p99", new Metric.Percentile(Timing.SERVICE, 99));
    measure.accept("send_lag_p99", new Metric.Percentile(Timing.SEND_LAG, 99));
    measure.accept("multi_get_p50", new Metric.Percentile(Timing.MULTI_GET, 50));
    measure.accept("multi_get_p99", new Metric.Percentile(Timing.MULTI_GET, 99));
    for (HitKind kind : HitKind.values()) {
      measure.accept(Scalars.format(kind), new Metric.HitRatio(kind));
    }
    return point;
  }

  private void peak(String line, Sample sample, ToLongFunction<Occupancy> part) {
    peaks.merge(line, sample.occupancy().stream().mapToLong(part).sum(), Math::max);
  }

  private static double rounded(double value) {
    return new BigDecimal(value, DIGITS).doubleValue();
  }
}

package dev.stampede.results.report;

import dev.stampede.document.Scalars;
import dev.stampede.results.CounterSample;
import dev.stampede.results.Interval;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;

/** Consecutive intervals added together: one point on each chart. It is used again for the next. */
final class Bucket {
  /** A line of these is drawn only if it leaves zero at some time. */
  private static final Set<String> MOSTLY_ZERO =
      Set.of("errors", "backlog", "throttled", "stalled", "failed_share");

  private static final Map<String, Double> PERCENTILES =
      Map.of("p50", 50.0, "p90", 90.0, "p99", 99.0, "p99.9", 99.9, "max", 100.0);
  private static final int DIGITS = 5;

  private static final List<Timing> CHARTED =
      List.of(
          Timing.RESPONSE,
          Timing.SERVICE,
          Timing.SEND_LAG,
          Timing.OWN_LAG,
          Timing.FIRST_BYTE,
          Timing.MULTI_GET);

  private final Map<String, Long> peaks = new HashMap<>();
  private Tally tally = new Tally();
  private final ServerLines servers = new ServerLines();
  private Health health = Health.FINE;
  private List<CounterSample> targetCounters = List.of();
  private double start;
  private double seconds;

  /** A stretch that is over, with each of its times added up. */
  record Packed(
      double start,
      double seconds,
      Map<String, Number> point,
      Tally tally,
      Map<String, Tally> servers,
      Map<String, Long> peaks,
      List<CounterSample> targetCounters,
      Health health) {}

  /** Empties it for a stretch that starts so many seconds into the run. */
  Bucket restart(double from) {
    peaks.clear();
    tally = new Tally();
    servers.reset();
    targetCounters = List.of();
    health = Health.FINE;
    start = from;
    seconds = 0;
    return this;
  }

  static boolean mostlyZero(String line) {
    return MOSTLY_ZERO.contains(line)
        || line.startsWith(ServerLines.ERRORS)
        || line.startsWith(Counters.ERRORS + ".");
  }

  double seconds() {
    return seconds;
  }

  double end() {
    return start + seconds;
  }

  void add(Interval interval) {
    Sample sample = interval.sample();
    tally.addCounts(Lookups.corrections(sample.slices()));
    for (Slice slice : sample.slices()) {
      tally.addCounts(slice.tally());
      CHARTED.forEach(timing -> tally.add(timing, slice.tally().times(timing)));
    }
    servers.add(sample.slices());
    targetCounters = CounterSample.joined(targetCounters, interval.targetCounters());
    seconds += interval.seconds();
    if (interval.seconds() > 0) {
      health = health.plus(sample.health());
    }
    peak("in_flight", sample, Occupancy::inFlight);
    peak("backlog", sample, Occupancy::backlog);
    peak("connections", sample, Occupancy::connections);
  }

  Bucket add(Packed next) {
    tally.add(next.tally);
    servers.add(next.servers);
    targetCounters = CounterSample.joined(targetCounters, next.targetCounters);
    seconds += next.seconds;
    health = health.plus(next.health);
    next.peaks.forEach((line, value) -> peaks.merge(line, value, Math::max));
    return this;
  }

  Packed pack() {
    Tally kept = new Tally().addCounts(tally);
    CHARTED.forEach(timing -> kept.add(timing, tally.times(timing)));
    return new Packed(
        start, seconds, point(), kept, servers.pack(), Map.copyOf(peaks), targetCounters, health);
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
    measure.accept("own_lag_p99", new Metric.Percentile(Timing.OWN_LAG, 99));
    measure.accept("first_byte_p50", new Metric.Percentile(Timing.FIRST_BYTE, 50));
    measure.accept("first_byte_p99", new Metric.Percentile(Timing.FIRST_BYTE, 99));
    measure.accept("offload", new Metric.Offload(false));
    measure.accept("byte_offload", new Metric.Offload(true));
    if (tally.count(Counters.ORIGIN_REPORTS) > 0) {
      put.accept("origin_requests", tally.count(Counters.ORIGIN_REQUESTS) / seconds);
    }
    long failed = tally.count(Counters.ERRORS) + tally.count(Counters.UNFINISHED);
    put.accept(
        "failed_share", failed / (double) Math.max(1, failed + tally.count(Counters.COMPLETED)));
    servers.point(seconds, put);
    targetCounters.forEach(
        counter ->
            put.accept(
                (counter.gauge() ? "target_gauge:" : "target_counter:")
                    + counter.source()
                    + "\n"
                    + counter.name(),
                counter.plotted()));
    for (HitKind kind : HitKind.values()) {
      measure.accept(Scalars.format(kind), new Metric.HitRatio(kind));
    }
    return point;
  }

  private void peak(String line, Sample sample, ToLongFunction<Occupancy> part) {
    peaks.merge(line, sample.occupancy().stream().mapToLong(part).sum(), Math::max);
  }

  private static double rounded(double value) {
    if (value == 0) {
      return 0;
    }
    int decimals = DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    double scale = Math.pow(10, Math.abs(decimals));
    return decimals < 0 ? Math.rint(value / scale) * scale : Math.rint(value * scale) / scale;
  }
}

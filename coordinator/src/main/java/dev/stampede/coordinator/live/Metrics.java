package dev.stampede.coordinator.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.coordinator.NodeStatus;
import dev.stampede.document.Scalars;
import dev.stampede.plan.ErrorKinds;
import dev.stampede.plan.Phase;
import dev.stampede.results.NodeInterval;
import dev.stampede.results.Verdict;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One scrape: the values are gathered, and then written in Prometheus's text format. */
final class Metrics {
  static final String MEDIA_TYPE = "text/plain; version=0.0.4";

  /** The buckets' upper bounds in seconds. A cache's replies span six orders of magnitude. */
  private static final double[] BOUNDS = {
    25e-6,
    50e-6,
    100e-6,
    150e-6,
    250e-6,
    500e-6,
    750e-6,
    0.001,
    0.0025,
    0.005,
    0.01,
    0.025,
    0.05,
    0.1,
    0.25,
    0.5,
    1,
    2.5,
    5,
    10,
    30,
    Double.POSITIVE_INFINITY
  };

  private final Map<MetricFamily, Map<Labels, Double>> values = new EnumMap<>(MetricFamily.class);
  private final Map<MetricFamily, List<HistogramDataPointSnapshot>> histograms =
      new EnumMap<>(MetricFamily.class);

  /** Takes the values of one run. */
  final class OfRun {
    private final Labels run;

    private OfRun(Labels run) {
      this.run = run;
    }

    /**
     * Takes all of a run's series. One that counts under two operations, such as {@code get/hit},
     * is labelled with the first, so that a sum over the labels counts each request once.
     */
    void series(Map<SeriesKey, Tally> all) {
      Map<SeriesKey, Tally> merged = new HashMap<>();
      Map<Labels, Tally> results = new HashMap<>();
      all.forEach(
          (key, tally) -> {
            if (key.equals(SeriesKey.ORIGIN)) {
              origin(tally);
              return;
            }
            List<String> operations = key.operations();
            SeriesKey main =
                new SeriesKey(
                    key.workload(), operations.isEmpty() ? "" : operations.get(0), key.target());
            merged.computeIfAbsent(main, unused -> new Tally()).add(tally);
            if (operations.size() > 1) {
              results
                  .computeIfAbsent(
                      labels(main).add("result", operations.get(1)), unused -> new Tally())
                  .add(Timing.RESPONSE, tally.times(Timing.RESPONSE));
            }
          });
      results.forEach(
          (labels, tally) ->
              times(MetricFamily.LOOKUP_SECONDS, labels, tally.times(Timing.RESPONSE)));
      merged.forEach(
          (key, tally) -> tally.addCounts(Lookups.corrections(List.of(new Slice(0, key, tally)))));
      merged.forEach(this::series);
      knownLookups(merged);
    }

    private void origin(Tally tally) {
      add(MetricFamily.ORIGIN_REQUESTS, run, tally.count(Counters.ORIGIN_REQUESTS));
      add(MetricFamily.ORIGIN_BYTES, run, tally.count(Counters.ORIGIN_BYTES));
      add(MetricFamily.ORIGIN_NOT_MODIFIED, run, tally.count(Counters.ORIGIN_NOT_MODIFIED));
    }

    /** A dashboard divides these, so a workload whose hit ratio is unknown has none. */
    private void knownLookups(Map<SeriesKey, Tally> series) {
      Map<String, Tally> workloads = new HashMap<>();
      series.forEach(
          (key, tally) ->
              workloads.computeIfAbsent(key.workload(), unused -> new Tally()).addCounts(tally));
      workloads.values().removeIf(whole -> Lookups.of(whole, HitKind.HIT_RATIO).inDoubt());
      series.forEach(
          (key, tally) -> {
            if (workloads.containsKey(key.workload())) {
              lookups(MetricFamily.LOOKUPS, labels(key), Lookups.of(tally, HitKind.HIT_RATIO));
            }
          });
    }

    private Labels labels(SeriesKey key) {
      return run.add("workload", key.workload())
          .add("operation", key.operation())
          .add("target", key.target());
    }

    private void series(SeriesKey key, Tally tally) {
      Labels workload = run.add("workload", key.workload());
      Labels series = labels(key);
      add(MetricFamily.REQUESTS_SCHEDULED, workload, tally.count(Counters.SCHEDULED));
      add(MetricFamily.REQUESTS_LATE, workload, tally.count(Counters.LATE));
      add(MetricFamily.READ_BYTES, workload, tally.count(Counters.BYTES_READ));
      add(MetricFamily.WRITTEN_BYTES, workload, tally.count(Counters.BYTES_WRITTEN));
      for (String outcome :
          List.of(Counters.COMPLETED, Counters.ERRORS, Counters.UNFINISHED, Counters.UNSENT)) {
        String label = outcome.equals(Counters.ERRORS) ? "error" : outcome;
        add(MetricFamily.REQUESTS, series.add("outcome", label), tally.count(outcome));
      }
      for (ErrorKind kind : ErrorKinds.all()) {
        if (tally.count(kind.counter()) > 0) {
          add(MetricFamily.ERRORS, series.add("kind", kind.label()), tally.count(kind.counter()));
        }
      }
      lookups(MetricFamily.OFFERED_LOOKUPS, series, Lookups.of(tally, HitKind.OFFERED_HIT_RATIO));
      times(MetricFamily.RESPONSE_SECONDS, series, tally.times(Timing.RESPONSE));
      times(MetricFamily.SERVICE_SECONDS, series, tally.times(Timing.SERVICE));
      times(MetricFamily.SEND_LAG_SECONDS, series, tally.times(Timing.SEND_LAG));
      times(MetricFamily.MULTI_GET_SECONDS, series, tally.times(Timing.MULTI_GET));
      times(MetricFamily.OWN_LAG_SECONDS, series, tally.times(Timing.OWN_LAG));
      times(MetricFamily.FIRST_BYTE_SECONDS, series, tally.times(Timing.FIRST_BYTE));
      times(MetricFamily.CONNECT_SECONDS, series, tally.times(Timing.CONNECT));
      times(MetricFamily.HANDSHAKE_SECONDS, series, tally.times(Timing.HANDSHAKE));
    }

    void node(NodeInterval sum) {
      Labels node = run.add("node", sum.node().name());
      add(MetricFamily.NODE_COMPLETED, node, sum.served());
      add(MetricFamily.NODE_BUSY_SECONDS, node, sum.health().busySeconds());
      add(MetricFamily.NODE_GC_SECONDS, node, sum.health().gcSeconds());
      Double throttled = sum.health().throttledSeconds();
      if (throttled != null) {
        add(MetricFamily.NODE_THROTTLED_SECONDS, node, throttled);
      }
      add(MetricFamily.NODE_STALLED_SECONDS, node, sum.health().stalledSeconds());
    }

    /** What a run has only while it is going. */
    void going(Phase phase, List<Occupancy> occupancy) {
      add(
          MetricFamily.RUN_PHASE,
          run.add("phase", phase.name()).add("measured", String.valueOf(phase.measured())),
          1);
      for (Occupancy open : occupancy) {
        Labels workload = run.add("workload", open.workload());
        add(MetricFamily.REQUESTS_IN_FLIGHT, workload, open.inFlight());
        add(MetricFamily.REQUESTS_WAITING, workload, open.backlog());
        add(MetricFamily.CONNECTIONS, workload, open.connections());
      }
    }
  }

  OfRun ofRun(String id, String name) {
    return new OfRun(Labels.of("run_id", id, "run", name));
  }

  void site(RunSource site) {
    List<NodeStatus> nodes = site.nodes();
    for (NodeStatus.State state : NodeStatus.State.values()) {
      add(
          MetricFamily.NODES,
          Labels.of("state", Scalars.format(state)),
          nodes.stream().filter(node -> node.state() == state).count());
    }
    add(MetricFamily.QUEUED_RUNS, Labels.EMPTY, site.queue().size());
  }

  void ended(Verdict verdict, long runs) {
    add(MetricFamily.RUNS, Labels.of("verdict", Scalars.format(verdict)), runs);
  }

  String text() throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create()
        .write(
            text,
            new MetricSnapshots(Stream.of(MetricFamily.values()).map(this::snapshot).toList()));
    return text.toString(UTF_8);
  }

  private void add(MetricFamily family, Labels labels, Number value) {
    values
        .computeIfAbsent(family, unused -> new HashMap<>())
        .merge(labels, value.doubleValue(), Double::sum);
  }

  private void lookups(MetricFamily family, Labels series, Lookups lookups) {
    if (lookups.ratio().isPresent()) {
      add(family, series.add("result", "hit"), lookups.hits());
      add(family, series.add("result", "miss"), lookups.misses());
    }
  }

  private void times(MetricFamily family, Labels series, Times micros) {
    if (micros.getTotalCount() == 0) {
      return;
    }
    long[] counts = new long[BOUNDS.length];
    int bucket = 0;
    for (Times.Cursor step = micros.cursor(); step.next(); ) {
      while (step.value() / 1e6 > BOUNDS[bucket]) {
        bucket++;
      }
      counts[bucket] += step.count();
    }
    histograms
        .computeIfAbsent(family, unused -> new ArrayList<>())
        .add(
            HistogramDataPointSnapshot.builder()
                .labels(series)
                .classicHistogramBuckets(ClassicHistogramBuckets.of(BOUNDS, counts))
                .sum(micros.getMean() * micros.getTotalCount() / 1e6)
                .build());
  }

  private MetricSnapshot snapshot(MetricFamily family) {
    Map<Labels, Double> points = values.getOrDefault(family, Map.of());
    MetricSnapshot.Builder<?> snapshot =
        switch (family.type) {
          case COUNTER -> {
            CounterSnapshot.Builder counter = CounterSnapshot.builder();
            points.forEach(
                (labels, value) ->
                    counter.dataPoint(
                        CounterDataPointSnapshot.builder().labels(labels).value(value).build()));
            yield counter;
          }
          case GAUGE -> {
            GaugeSnapshot.Builder gauge = GaugeSnapshot.builder();
            points.forEach(
                (labels, value) ->
                    gauge.dataPoint(
                        GaugeDataPointSnapshot.builder().labels(labels).value(value).build()));
            yield gauge;
          }
          case HISTOGRAM -> {
            HistogramSnapshot.Builder histogram = HistogramSnapshot.builder();
            histograms.getOrDefault(family, List.of()).forEach(histogram::dataPoint);
            yield histogram;
          }
        };
    return snapshot.name(family.metricName()).help(family.help).build();
  }
}

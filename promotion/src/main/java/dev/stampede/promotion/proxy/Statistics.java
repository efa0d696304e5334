package dev.stampede.promotion.proxy;

import dev.stampede.promotion.policy.Promoters;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The proxy's numbers and its policies' at one moment, flat or as Prometheus metrics. */
final class Statistics {
  private record Statistic(String name, String help, boolean gauge, long value) {}

  private final List<Statistic> own = new ArrayList<>();
  private final Map<String, Map<String, Long>> byStatsId;

  Statistics(ProxyCache cache) {
    for (ProxyCounter counter : ProxyCounter.values()) {
      own.add(new Statistic(counter.label(), counter.help(), false, cache.count(counter)));
    }
    ProxyCache.Usage held = cache.occupancy();
    own.add(new Statistic("evictions", "Responses removed to make room", false, held.evictions()));
    own.add(new Statistic("cache_objects", "Responses in the cache", true, held.objects()));
    own.add(new Statistic("cache_bytes", "Body bytes in the cache", true, held.bytes()));
    own.add(
        new Statistic(
            "start_time_ms",
            "When the proxy started, in Unix milliseconds",
            true,
            cache.startTime()));
    byStatsId = cache.promotionStatistics();
  }

  Map<String, Long> flat() {
    Map<String, Long> flat = new LinkedHashMap<>();
    own.forEach(reading -> flat.put("proxy." + reading.name(), reading.value()));
    flat.putAll(Promoters.underFullNames(byStatsId));
    return flat;
  }

  MetricSnapshots metrics() {
    MetricSnapshots.Builder metrics = MetricSnapshots.builder();
    for (Statistic reading : own) {
      metrics.metricSnapshot(
          metric(
              "stampede_proxy_" + reading.name(),
              reading.help(),
              reading.gauge(),
              Map.of(Labels.EMPTY, reading.value())));
    }
    Map<String, Map<Labels, Long>> byName = new LinkedHashMap<>();
    byStatsId.forEach(
        (id, statistics) ->
            statistics.forEach(
                (name, value) ->
                    byName
                        .computeIfAbsent(name, any -> new LinkedHashMap<>())
                        .put(Labels.of("id", id), value)));
    byName.forEach(
        (name, values) ->
            metrics.metricSnapshot(
                metric(
                    "stampede_cache_promote_" + name,
                    "The cache_promote statistic " + name,
                    name.endsWith("_size"),
                    values)));
    return metrics.build();
  }

  private static MetricSnapshot metric(
      String name, String help, boolean gauge, Map<Labels, Long> values) {
    if (gauge) {
      GaugeSnapshot.Builder metric = GaugeSnapshot.builder().name(name).help(help);
      values.forEach(
          (labels, value) ->
              metric.dataPoint(
                  GaugeDataPointSnapshot.builder()
                      .labels(labels)
                      .value(value.doubleValue())
                      .build()));
      return metric.build();
    }
    CounterSnapshot.Builder metric = CounterSnapshot.builder().name(name).help(help);
    values.forEach(
        (labels, value) ->
            metric.dataPoint(
                CounterDataPointSnapshot.builder()
                    .labels(labels)
                    .value(value.doubleValue())
                    .build()));
    return metric.build();
  }
}

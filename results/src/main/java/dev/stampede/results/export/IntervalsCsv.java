package dev.stampede.results.export;

import dev.stampede.document.Csv;
import dev.stampede.results.Figures;
import dev.stampede.results.Latency;
import dev.stampede.results.report.RunReport;
import dev.stampede.results.store.IntervalLine;
import dev.stampede.results.store.SavedRun;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Occupancy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A run's intervals as CSV: one row a second for the whole cluster, and an empty cell for no data.
 */
public final class IntervalsCsv {
  private IntervalsCsv() {}

  /**
   * Hands over the header and then each row, so that a run of any length takes no room.
   *
   * @return a note for the user, if the log ends before the run did
   */
  public static Optional<String> write(SavedRun run, Consumer<String> out) {
    Map<String, Function<IntervalLine, @Nullable Object>> columns = columns(run.plan().name());
    out.accept(Csv.row(List.copyOf(columns.keySet())));
    DoubleAdder logged = new DoubleAdder();
    run.forEachLine(
        line -> {
          List<@Nullable Object> cells = new ArrayList<>();
          columns.values().forEach(column -> cells.add(column.apply(line)));
          out.accept(Csv.row(cells));
          logged.add(line.figures().seconds());
        });
    return run.result().flatMap(result -> RunReport.earlyEnd("The rows", result, logged.sum()));
  }

  private static Map<String, Function<IntervalLine, @Nullable Object>> columns(String run) {
    Map<String, Function<IntervalLine, @Nullable Object>> columns = new LinkedHashMap<>();
    columns.put("run", line -> run);
    columns.put("interval", IntervalLine::interval);
    columns.put("time", IntervalLine::time);
    columns.put("phase", IntervalLine::phase);
    columns.put("measured", IntervalLine::measured);
    columns.put("seconds", line -> line.figures().seconds());
    columns.put("scheduled", line -> line.figures().scheduled());
    columns.put("completed", line -> line.figures().completed());
    columns.put("errors", line -> line.figures().errors());
    columns.put("unfinished", line -> line.figures().unfinished());
    columns.put("unsent", line -> line.figures().unsent());
    columns.put(
        "throughput", line -> line.figures().seconds() > 0 ? line.figures().throughput() : null);
    columns.put("hit_ratio", line -> line.figures().hitRatio());
    columns.put("offered_hit_ratio", line -> line.figures().offeredHitRatio());
    columns.put("byte_hit_ratio", line -> line.figures().byteHitRatio());
    addTimes(columns, "response", Figures::responseUs);
    addTimes(columns, "service", Figures::serviceUs);
    addTimes(columns, "send_lag", Figures::sendLagUs);
    columns.put("bytes_read", line -> line.figures().counter(Counters.BYTES_READ));
    columns.put("bytes_written", line -> line.figures().counter(Counters.BYTES_WRITTEN));
    columns.put("in_flight", line -> open(line, Occupancy::inFlight));
    columns.put("backlog", line -> open(line, Occupancy::backlog));
    columns.put("connections", line -> open(line, Occupancy::connections));
    columns.put("busy_seconds", line -> line.health().busySeconds());
    columns.put("gc_seconds", line -> line.health().gcSeconds());
    columns.put("throttled_seconds", line -> line.health().throttledSeconds());
    columns.put("stalled_seconds", line -> line.health().stalledSeconds());
    // New columns go last, since readers may count them.
    columns.put("offered_byte_hit_ratio", line -> line.figures().offeredByteHitRatio());
    addTimes(columns, "multi_get", Figures::multiGetUs);
    addTimes(columns, "first_byte", Figures::firstByteUs);
    addTimes(columns, "own_lag", Figures::ownLagUs);
    addTimes(columns, "connect", Figures::connectUs);
    addTimes(columns, "handshake", Figures::handshakeUs);
    columns.put("offload", line -> line.figures().offload());
    columns.put("byte_offload", line -> line.figures().byteOffload());
    columns.put("origin_requests", line -> ofOrigin(line, Counters.ORIGIN_REQUESTS));
    columns.put("origin_bytes", line -> ofOrigin(line, Counters.ORIGIN_BYTES));
    columns.put("compile_seconds", line -> line.health().compileSeconds());
    return columns;
  }

  private static void addTimes(
      Map<String, Function<IntervalLine, @Nullable Object>> columns,
      String timing,
      Function<Figures, @Nullable Latency> times) {
    BiConsumer<String, Function<Latency, Number>> add =
        (name, statistic) ->
            columns.put(
                timing + "_" + name + "_us",
                line -> {
                  Latency latency = times.apply(line.figures());
                  return latency == null || latency.count() == 0 ? null : statistic.apply(latency);
                });
    add.accept("p50", Latency::p50);
    add.accept("p90", Latency::p90);
    add.accept("p99", Latency::p99);
    add.accept("p99.9", Latency::p999);
    add.accept("max", Latency::max);
    add.accept("mean", Latency::mean);
  }

  private static @Nullable Long ofOrigin(IntervalLine line, String counter) {
    return line.series().stream()
            .anyMatch(series -> series.counters().containsKey(Counters.ORIGIN_REPORTS))
        ? line.figures().counter(counter)
        : null;
  }

  private static long open(IntervalLine line, ToLongFunction<Occupancy> part) {
    return line.occupancy().stream().mapToLong(part).sum();
  }
}

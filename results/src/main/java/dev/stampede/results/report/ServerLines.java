package dev.stampede.results.report;

import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * Each server's part of a {@link Bucket}, for lines named as in {@code server_p99:10.0.0.1:11211}.
 */
final class ServerLines {
  /** Servers after these are in the tables, and not in the charts. */
  static final int MOST = 32;

  static final String ERRORS = "server_errors:";

  private final Map<String, Tally> servers = new LinkedHashMap<>();

  private final TimeRecorder coarse = new TimeRecorder();

  void add(List<Slice> slices) {
    slices.stream()
        .filter(slice -> !slice.series().target().isEmpty())
        .collect(
            Collectors.groupingBy(
                slice -> slice.series().target(), TreeMap::new, Collectors.toList()))
        .forEach(
            (target, own) -> {
              if (servers.size() < MOST || servers.containsKey(target)) {
                Tally server = server(target).addCounts(Slice.sumCounts(own));
                own.forEach(
                    slice -> server.add(Timing.RESPONSE, slice.tally().times(Timing.RESPONSE)));
              }
            });
  }

  void add(Map<String, Tally> packed) {
    packed.forEach((target, part) -> server(target).add(part));
  }

  void reset() {
    servers.replaceAll((target, past) -> new Tally());
  }

  /** Each server's counters, and its response times to the two digits that a chart needs. */
  Map<String, Tally> pack() {
    Map<String, Tally> packed = new HashMap<>();
    servers.forEach(
        (target, server) -> {
          for (Times.Cursor each = server.times(Timing.RESPONSE).cursor(); each.next(); ) {
            long step = Math.max(1, Long.highestOneBit(each.value()) >> 7);
            coarse.record(each.value() / step * step, each.count());
          }
          packed.put(target, new Tally().addCounts(server).add(Timing.RESPONSE, coarse.take()));
        });
    return packed;
  }

  /** Gives each line's value. A server that has fallen silent stays, at zero. */
  void point(double seconds, BiConsumer<String, Double> put) {
    servers.forEach(
        (target, server) -> {
          put.accept("server_achieved:" + target, server.count(Counters.SERVED) / seconds);
          put.accept(ERRORS + target, server.count(Counters.ERRORS) / seconds);
          if (server.has(Timing.RESPONSE)) {
            put.accept(
                "server_p99:" + target,
                (double) server.times(Timing.RESPONSE).getValueAtPercentile(99));
          }
          Lookups.of(server, HitKind.HIT_RATIO)
              .ratio()
              .ifPresent(ratio -> put.accept("server_hit_ratio:" + target, ratio));
        });
  }

  private Tally server(String target) {
    return servers.computeIfAbsent(target, unused -> new Tally());
  }
}

package dev.stampede.results.report;

import dev.stampede.stats.Counters;
import dev.stampede.stats.HistogramBytes;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;

/**
 * Each server's part of a {@link Bucket}, for lines named as in {@code server_p99:10.0.0.1:11211}.
 */
final class ServerLines {
  /** Servers after these are in the tables, and not in the charts. */
  static final int MOST = 32;

  static final String ERRORS = "server_errors:";

  /** A chart needs no more, and there is a histogram for every server and point. */
  private static final int DIGITS = 2;

  /** One server's part of a stretch that is over. */
  static final class PackedServer {
    private final Tally counts;
    private final byte[] times;

    private PackedServer(Server server) {
      this.counts = new Tally().addCounts(server.counts);
      this.times = HistogramBytes.encode(server.times);
    }
  }

  private static final class Server {
    final Tally counts = new Tally();
    final Histogram times = new Histogram(DIGITS);
  }

  private final Map<String, Server> servers = new LinkedHashMap<>();

  void add(List<Slice> slices) {
    slices.stream()
        .filter(slice -> !slice.series().target().isEmpty())
        .collect(
            Collectors.groupingBy(
                slice -> slice.series().target(), TreeMap::new, Collectors.toList()))
        .forEach(
            (target, own) -> {
              if (servers.size() < MOST || servers.containsKey(target)) {
                Server server = server(target);
                server.counts.addCounts(Slice.sumCounts(own));
                own.stream()
                    .filter(slice -> slice.tally().has(Timing.RESPONSE))
                    .forEach(slice -> server.times.add(slice.tally().times(Timing.RESPONSE)));
              }
            });
  }

  void add(Map<String, PackedServer> packed) {
    packed.forEach(
        (target, part) -> {
          server(target).counts.addCounts(part.counts);
          HistogramBytes.decode(part.times).ifPresent(server(target).times::add);
        });
  }

  void reset() {
    for (Server server : servers.values()) {
      server.counts.reset();
      server.times.reset();
    }
  }

  Map<String, PackedServer> pack() {
    Map<String, PackedServer> packed = new HashMap<>();
    servers.forEach((target, server) -> packed.put(target, new PackedServer(server)));
    return packed;
  }

  /** Gives each line's value. A server that has fallen silent stays, at zero. */
  void point(double seconds, BiConsumer<String, Double> put) {
    servers.forEach(
        (target, server) -> {
          put.accept("server_achieved:" + target, server.counts.count(Counters.SERVED) / seconds);
          put.accept(ERRORS + target, server.counts.count(Counters.ERRORS) / seconds);
          if (server.times.getTotalCount() > 0) {
            put.accept("server_p99:" + target, (double) server.times.getValueAtPercentile(99));
          }
          Lookups.of(server.counts, HitKind.HIT_RATIO)
              .ratio()
              .ifPresent(ratio -> put.accept("server_hit_ratio:" + target, ratio));
        });
  }

  private Server server(String target) {
    return servers.computeIfAbsent(target, unused -> new Server());
  }
}

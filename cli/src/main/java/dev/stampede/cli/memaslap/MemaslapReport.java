package dev.stampede.cli.memaslap;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.input.InputException;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.memcached.memaslap.MemaslapScope;
import dev.stampede.memcached.memaslap.MemaslapTotals;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.plan.Goal;
import dev.stampede.plan.Plan;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Quantity;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines that memaslap prints at the start and at the end of every run. */
record MemaslapReport(Plan plan, String serversAsTyped) {
  String header() {
    MemcachedTraffic traffic = traffic();
    Goal goal = plan.phases().get(plan.phases().size() - 1).goal();
    int window = traffic.settings().window() == null ? 0 : traffic.settings().window().size();
    return format(
        ROOT,
        """
        servers: %s
        threads count: %s
        concurrency: %d
        %s
        windows size: %s
        set proportion: set_prop=%.2f
        get proportion: get_prop=%.2f
        """,
        serversAsTyped,
        Objects.toString(plan.threads(), "one a core"),
        plan.workloads().get(0).concurrency(),
        goal.requests() != null || goal.duration() == null
            ? "execute number: " + goal.allowance(0)
            : "run time: " + Quantity.format(goal.duration().toNanos() / 1e9) + "s",
        window % 1024 == 0 ? window / 1024 + "k" : Integer.toString(window),
        traffic.settings().profile().mix().share(Command.SET),
        traffic.settings().profile().mix().share(Command.GET));
  }

  /** Whether the run is bounded by time alone. */
  boolean isTimed() {
    return plan.phases().stream().allMatch(phase -> phase.goal().requests() == null);
  }

  /** The counters cover every phase, a preload too, so that they match the server's. */
  String counters(List<Slice> all) {
    MemcachedTraffic traffic = traffic();
    Tally total = MemaslapScope.TOTAL.of(all);
    Tally sets = MemaslapScope.SET.of(all);
    StringBuilder text = new StringBuilder();
    text.append(line("cmd_get", MemaslapTotals.keysGot(total)));
    text.append(line("cmd_set", sets.count(Counters.COMPLETED)));
    text.append(line("get_misses", total.count(Counters.MISSES)));
    if (traffic.settings().verify().value() > 0) {
      text.append(lines(total, ItemCounters.VERIFY_MISSES, Counters.VERIFY_FAILED));
    }
    if (traffic.settings().lifetimes().verify()) {
      text.append(lines(total, Counters.EXPIRED_GET, ItemCounters.UNEXPIRED_UNGET));
    }
    text.append(line("written_bytes", total.count(Counters.BYTES_WRITTEN)));
    text.append(line("read_bytes", total.count(Counters.BYTES_READ)));
    text.append(lines(sets, ItemCounters.OBJECT_BYTES));
    if (traffic.udp() != MemcachedTraffic.Udp.NEVER) {
      text.append(
          lines(
              total,
              ItemCounters.PACKET_DISORDER,
              ItemCounters.PACKET_DROP,
              ItemCounters.UDP_TIMEOUT));
    }
    if (traffic.settings().replication() != null) {
      traffic.servers().stream()
          .map(Endpoint::toString)
          .distinct()
          .forEach(server -> text.append(replica(server, all)));
    }
    return text.toString();
  }

  /** The last line, whose fields scripts cut out by position. It covers only what was measured. */
  static String runTime(List<Slice> measured, double seconds) {
    MemaslapTotals totals = MemaslapTotals.of(measured, seconds);
    return format(
        ROOT,
        "\nRun time: %.1fs Ops: %d TPS: %d Net_rate: %.1fM/s\n",
        seconds,
        totals.operations(),
        totals.perSecond(),
        totals.megabytesPerSecond());
  }

  MemcachedTraffic traffic() {
    if (plan.workloads().get(0).traffic() instanceof MemcachedTraffic traffic) {
      return traffic;
    }
    throw new InputException("memaslap's output is for a memcached workload. Use stampede run.")
        .at("--set");
  }

  private static String replica(String server, List<Slice> all) {
    Tally own = Slice.sum(all.stream().filter(slice -> slice.series().target().equals(server)));
    return line(
            ItemCounters.REPLICA_MISSES + "[" + server + "]",
            own.count(ItemCounters.REPLICA_MISSES))
        + line(ItemCounters.STALE_READS + "[" + server + "]", own.count(ItemCounters.STALE_READS));
  }

  private static String lines(Tally tally, String... counters) {
    return Stream.of(counters)
        .map(counter -> line(counter, tally.count(counter)))
        .collect(Collectors.joining());
  }

  private static String line(String name, long count) {
    return name + ": " + count + "\n";
  }
}

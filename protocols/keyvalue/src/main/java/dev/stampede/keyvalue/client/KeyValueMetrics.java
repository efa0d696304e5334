package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Series;
import dev.stampede.units.Endpoint;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** The series and counters that a shard's clients share. */
final class KeyValueMetrics {
  final Counter hits;
  final Counter misses;
  final Counter objectBytes;
  final Counter verified;
  final Counter verifyFailed;
  final Counter verifyMisses;
  final Counter expiredGets;
  final Counter unexpiredUngets;
  final Counter replicaMisses;
  final Counter staleReads;
  final Counter notFound;
  final Counter notStored;
  final Counter retries;
  final Counter forcedSets;
  final Counter skippedSets;
  final Counter disconnects;
  final Counter reconnects;

  /** Where whole multi-gets are timed, since they belong to no one server. */
  final Series multiGets;

  private final WorkloadShard shard;
  private final Map<Endpoint, Map<Command, Series>> series = new HashMap<>();

  KeyValueMetrics(WorkloadShard shard) {
    this.shard = shard;
    Meter meter = shard.meter();
    hits = meter.counter(Counters.HITS);
    misses = meter.counter(Counters.MISSES);
    objectBytes = meter.counter(ItemCounters.OBJECT_BYTES);
    verified = meter.counter(ItemCounters.VERIFIED);
    verifyFailed = meter.counter(Counters.VERIFY_FAILED);
    verifyMisses = meter.counter(ItemCounters.VERIFY_MISSES);
    expiredGets = meter.counter(Counters.EXPIRED_GET);
    unexpiredUngets = meter.counter(ItemCounters.UNEXPIRED_UNGET);
    replicaMisses = meter.counter(ItemCounters.REPLICA_MISSES);
    staleReads = meter.counter(ItemCounters.STALE_READS);
    notFound = meter.counter(ItemCounters.NOT_FOUND);
    notStored = meter.counter(ItemCounters.NOT_STORED);
    retries = meter.counter(Counters.RETRIES);
    forcedSets = meter.counter(ItemCounters.FORCED_SETS);
    skippedSets = meter.counter(ItemCounters.SKIPPED_SETS);
    multiGets = meter.series(Command.GET.label(), "");
    disconnects = meter.counter(ItemCounters.DISCONNECTS);
    reconnects = meter.counter(ItemCounters.RECONNECTS);
  }

  Map<Command, Series> series(Endpoint server) {
    return series.computeIfAbsent(
        server,
        unused -> {
          Map<Command, Series> each = new EnumMap<>(Command.class);
          for (Command command : Command.values()) {
            each.put(command, shard.meter().series(command.label(), server.toString()));
          }
          return each;
        });
  }

  /** Counts what happened to a server's socket, and not to any one request. */
  void note(Endpoint server, Counter counter) {
    shard.meter().series("", server.toString()).add(shard.phase(), counter, 1);
  }
}

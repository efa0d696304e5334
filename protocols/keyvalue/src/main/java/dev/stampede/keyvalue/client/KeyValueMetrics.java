package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.CustomCommand;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.keyvalue.items.KeyValueTraffic;
import dev.stampede.shard.Request;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Series;
import dev.stampede.units.Endpoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
  final Counter casConflicts;
  final Counter fills;
  final Counter duplicateFills;
  final Counter fillsDropped;
  final Counter leasesWon;
  final Counter leaseWaits;
  final Counter staleHits;
  final Counter redirects;
  final Counter ejections;
  final Counter rejoins;
  final Counter onTop;
  final Counter downAtStart;
  final Counter keysRewritten;
  final Counter valuesCut;
  final Counter ttlsCut;
  final Counter casWithoutToken;
  final Counter notNumeric;
  final Counter tooLarge;
  final Counter unfilledMisses;

  /** Where whole multi-gets are timed, since they belong to no one server. */
  final Series multiGets;

  private final WorkloadShard shard;
  private final List<CustomCommand> customs;
  private final Map<Endpoint, ServerSeries> series = new HashMap<>();

  /** One for each of several keyspaces, or none. */
  private final Counter[] keyspaceHits;

  private final Counter[] keyspaceMisses;

  KeyValueMetrics(WorkloadShard shard, KeyValueTraffic traffic, String duplicateFillsName) {
    customs = traffic.customCommands();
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
    casConflicts = meter.counter(ItemCounters.CAS_CONFLICTS);
    fills = meter.counter(ItemCounters.FILLS);
    duplicateFills = meter.counter(duplicateFillsName);
    fillsDropped = meter.counter(ItemCounters.FILLS_DROPPED);
    leasesWon = meter.counter(ItemCounters.LEASES_WON);
    leaseWaits = meter.counter(ItemCounters.LEASE_WAITS);
    staleHits = meter.counter(ItemCounters.STALE_HITS);
    redirects = meter.counter(ItemCounters.REDIRECTS);
    ejections = meter.counter(ItemCounters.EJECTIONS);
    rejoins = meter.counter(ItemCounters.REJOINS);
    onTop = meter.counter(Counters.ON_TOP);
    downAtStart = meter.counter(ItemCounters.DOWN_AT_START);
    keysRewritten = meter.counter(ItemCounters.KEYS_REWRITTEN);
    valuesCut = meter.counter(ItemCounters.VALUES_CUT);
    ttlsCut = meter.counter(ItemCounters.TTLS_CUT);
    casWithoutToken = meter.counter(ItemCounters.CAS_WITHOUT_TOKEN);
    notNumeric = meter.counter(ItemCounters.NOT_NUMERIC);
    tooLarge = meter.counter(ItemCounters.TOO_LARGE);
    unfilledMisses = meter.counter(ItemCounters.UNFILLED_MISSES);
    keyspaceHits = ofEachKeyspace(traffic, meter, Counters.HITS);
    keyspaceMisses = ofEachKeyspace(traffic, meter, Counters.MISSES);
  }

  private static Counter[] ofEachKeyspace(KeyValueTraffic traffic, Meter meter, String counter) {
    return traffic.settings().keyspaces().stream()
        .map(each -> meter.counter(ItemCounters.ofKeyspace(each.name(), counter)))
        .toArray(Counter[]::new);
  }

  /** Counts a reply that says that its command changed nothing. */
  void countRefusal(Request request, ReplyStatus status) {
    switch (status) {
      case NOT_FOUND -> request.count(notFound, 1);
      case NOT_STORED -> request.count(notStored, 1);
      case CONFLICT -> request.count(casConflicts, 1);
      default -> {}
    }
  }

  void countForKeyspace(Request request, Item item, boolean hit) {
    if (keyspaceHits.length > 0) {
      request.count((hit ? keyspaceHits : keyspaceMisses)[item.keyspace()], 1);
    }
  }

  ServerSeries series(Endpoint server) {
    return series.computeIfAbsent(server, unused -> new ServerSeries(server.toString()));
  }

  /** The series of one server's operations, each made when it is first needed. */
  final class ServerSeries {
    private static final int COMMANDS = Command.values().length;

    private final String server;
    private final @Nullable Series[] byOperation = new Series[COMMANDS + customs.size()];

    private ServerSeries(String server) {
      this.server = server;
    }

    String server() {
      return server;
    }

    @SuppressWarnings("EnumOrdinal") // An array is the cheapest map on the request path.
    Series of(KeyValueExchange exchange) {
      boolean custom = exchange.command() == Command.CUSTOM;
      int index = custom ? COMMANDS + exchange.custom() : exchange.countedAs().ordinal();
      Series found = byOperation[index];
      if (found == null) {
        String label =
            custom ? customs.get(exchange.custom()).label() : exchange.countedAs().label();
        found = shard.meter().series(label, server);
        byOperation[index] = found;
      }
      return found;
    }
  }

  /** Counts what happened to a server's socket, and not to any one request. */
  void note(Endpoint server, Counter counter) {
    shard.meter().series("", server.toString()).add(shard.phase(), counter, 1);
  }
}

package dev.stampede.polygraph.robot;

import static java.util.Objects.requireNonNull;

import dev.stampede.http.client.HitCounts;
import dev.stampede.http.client.StatusCounts;
import dev.stampede.http.client.StatusSeries;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.world.RequestKind;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Series;
import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.Map;

/** What one shard keeps for one place that it connects to. */
final class RobotRoute {
  final int number;
  final StatusSeries hits;
  final StatusSeries misses;
  final Series aborted;
  final StatusCounts statuses;
  final HitCounts lookups;

  /** Closed connections, ready to be opened again. */
  final ArrayDeque<PooledConnection> spare = new ArrayDeque<>();

  private final WorkloadShard shard;
  private final Series whole;
  private final Map<RequestKind, StatusSeries> kinds = new EnumMap<>(RequestKind.class);

  RobotRoute(int number, WorkloadShard shard, String target) {
    Meter meter = shard.meter();
    this.number = number;
    this.shard = shard;
    this.whole = meter.series("", target);
    this.hits = new StatusSeries(meter, PolygraphTraffic.HIT, "", target);
    this.misses = new StatusSeries(meter, PolygraphTraffic.MISS, "", target);
    this.aborted = meter.series(PolygraphTraffic.ABORTED, target);
    this.statuses = new StatusCounts(meter, target);
    this.lookups = new HitCounts(meter);
    for (RequestKind kind : RequestKind.values()) {
      kinds.put(kind, new StatusSeries(meter, kind.operation(), "", target));
    }
  }

  /** Counts what happens before it is known whether a request is a hit or a miss. */
  void count(String counter) {
    whole.add(shard.phase(), shard.meter().counter(counter), 1);
  }

  StatusSeries series(RequestKind kind) {
    return requireNonNull(kinds.get(kind));
  }
}

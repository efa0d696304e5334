package dev.stampede.http.client;

import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.wire.CacheOutcome;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.shard.Request;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Series;

/** Where one shard counts the replies of one {@link RequestSeries}. */
final class ReplyCounts {
  /** For a request that has no reply yet. */
  final Series series;

  /** Which of its driver's servers the requests go to. */
  final int server;

  final StatusCounts statuses;
  final HitCounts lookups;
  private final StatusSeries others;
  private final StatusSeries hits;
  private final StatusSeries misses;

  ReplyCounts(Meter meter, RequestSeries of, int server, StatusCounts statuses, HitCounts lookups) {
    String target = of.server().endpoint().toString();
    this.server = server;
    this.statuses = statuses;
    this.lookups = lookups;
    this.others = new StatusSeries(meter, of.operation(), of.name(), target);
    this.hits = new StatusSeries(meter, of.operation() + "/" + HttpTraffic.HIT, of.name(), target);
    this.misses =
        new StatusSeries(meter, of.operation() + "/" + HttpTraffic.MISS, of.name(), target);
    this.series = others.of(0);
  }

  /** Files a request under what its reply was, and counts the status. */
  void file(Request request, ReplyView reply, CacheOutcome outcome) {
    int status = reply.status();
    request.as(
        (outcome == CacheOutcome.UNKNOWN ? others : outcome.isHit() ? hits : misses).of(status));
    statuses.count(request, reply);
  }
}

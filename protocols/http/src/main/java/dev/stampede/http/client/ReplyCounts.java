package dev.stampede.http.client;

import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.wire.CacheHeaderReader;
import dev.stampede.http.wire.CacheOutcome;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.shard.Request;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Series;
import java.util.List;

/** Judges and counts the replies to one operation on one shard. */
final class ReplyCounts {
  final Series series;
  final Counter retries;
  private final List<Integer> okStatuses;
  private final StatusCounts statuses;
  private final HitCounts lookups;
  private final Series hits;
  private final Series misses;

  ReplyCounts(HttpTraffic traffic, String operation, Meter meter) {
    String target = traffic.url().endpoint().toString();
    this.series = meter.series(operation, target);
    this.retries = meter.counter(Counters.RETRIES);
    this.okStatuses = traffic.okStatuses();
    this.statuses = new StatusCounts(meter, target);
    this.lookups = new HitCounts(meter);
    this.hits = meter.series(operation + "/" + HttpTraffic.HIT, target);
    this.misses = meter.series(operation + "/" + HttpTraffic.MISS, target);
  }

  /** Ends a request with the reply that was just scanned. */
  void end(Request request, ReplyView reply, CacheHeaderReader marks, PreparedRequest sent) {
    int status = reply.status();
    if (status >= 400 && status != sent.expectedStatus() && !okStatuses.contains(status)) {
      statuses.count(request, status);
      request.fail(statuses.failure(status));
      return;
    }
    CacheOutcome outcome = lookups.judge(request, marks, sent.head());
    if (outcome != CacheOutcome.UNKNOWN) {
      request.as(outcome.isHit() ? hits : misses);
    }
    statuses.count(request, status);
    lookups.count(request, marks, outcome, reply.bodyBytes());
    request.complete();
  }
}

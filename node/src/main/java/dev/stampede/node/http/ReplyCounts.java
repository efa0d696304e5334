package dev.stampede.node.http;

import dev.stampede.node.lane.Request;
import dev.stampede.plan.HttpTraffic;
import dev.stampede.protocols.http.CacheMarks;
import dev.stampede.protocols.http.ReplyView;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Series;
import java.util.List;

/** Judges and counts the replies to one operation on one lane. */
final class ReplyCounts {
  final Series series;
  final Counter retries;
  private final List<Integer> okStatuses;
  private final StatusCounts statuses;
  private final Counter hits;
  private final Counter misses;
  private final Counter hitBytes;
  private final Counter missBytes;

  ReplyCounts(HttpTraffic traffic, String operation, Meter meter) {
    String target = traffic.url().endpoint().toString();
    this.series = meter.series(operation, target);
    this.retries = meter.counter(Counters.RETRIES);
    this.okStatuses = traffic.okStatuses();
    this.statuses = new StatusCounts(meter, target);
    this.hits = meter.counter(Counters.HITS);
    this.misses = meter.counter(Counters.MISSES);
    this.hitBytes = meter.counter(Counters.HIT_BYTES);
    this.missBytes = meter.counter(Counters.MISS_BYTES);
  }

  /**
   * Ends a request with the reply that was just scanned. Only a reply that a cache marked counts
   * toward a hit ratio.
   */
  void end(Request request, ReplyView reply, CacheMarks marks, int expectedStatus) {
    int status = reply.status();
    statuses.count(request, status);
    if (status >= 400 && status != expectedStatus && !okStatuses.contains(status)) {
      request.fail(statuses.failure(status));
      return;
    }
    if (marks.source() != CacheMarks.Source.NONE) {
      request.count(marks.hit() ? hits : misses, 1);
      request.count(marks.hit() ? hitBytes : missBytes, reply.bodyBytes());
    }
    request.complete();
  }
}

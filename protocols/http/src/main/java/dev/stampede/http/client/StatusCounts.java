package dev.stampede.http.client;

import dev.stampede.http.wire.HttpErrors;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.shard.Request;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Counts replies by status, as {@code status.200} and so on, and words the statuses that are
 * errors. One for each shard.
 */
public final class StatusCounts {
  private static final int STATUSES = 1_000;

  private final Meter meter;
  private final String target;
  private final Counter bodyBytes;
  private final @Nullable Counter[] counters = new Counter[STATUSES];
  private final @Nullable Failure[] failures = new Failure[STATUSES];

  public StatusCounts(Meter meter, String target) {
    this.meter = meter;
    this.target = target;
    this.bodyBytes = meter.counter(Counters.BODY_BYTES);
  }

  /** Counts a whole reply's status and the bytes of its body. */
  public void count(Request request, ReplyView reply) {
    int status = reply.status();
    Counter counter = counters[status];
    if (counter == null) {
      counter = meter.counter("status." + status);
      counters[status] = counter;
    }
    request.count(counter, 1);
    request.count(bodyBytes, reply.bodyBytes());
  }

  /** The error for a status of 400 or above. */
  public Failure failure(int status) {
    Failure failure = failures[status];
    if (failure == null) {
      failure =
          new Failure(
              status < 500 ? HttpErrors.HTTP_4XX : HttpErrors.HTTP_5XX,
              target + " answered with status " + status);
      failures[status] = failure;
    }
    return failure;
  }
}

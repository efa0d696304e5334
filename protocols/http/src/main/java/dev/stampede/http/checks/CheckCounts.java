package dev.stampede.http.checks;

import dev.stampede.http.plan.RangeCounters;
import dev.stampede.shard.Request;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Meter;

/** Counts what one shard's checks find, under each request's series. */
public final class CheckCounts {
  private final Counter served;
  private final Counter compared;
  private final Counter endedEarly;
  private final Counter ignored;
  private final Counter unsatisfiable;
  private final Counter unplaced;
  private final Counter played;
  private final Counter wrong;
  private final Counter unexpected;

  public CheckCounts(Meter meter) {
    this.served = meter.counter(RangeCounters.SERVED);
    this.compared = meter.counter(RangeCounters.COMPARED);
    this.endedEarly = meter.counter(RangeCounters.SHORT);
    this.ignored = meter.counter(RangeCounters.IGNORED);
    this.unsatisfiable = meter.counter(RangeCounters.UNSATISFIABLE);
    this.unplaced = meter.counter(RangeCounters.UNPLACED);
    this.played = meter.counter(RangeCounters.PLAYED);
    this.wrong = meter.counter(Counters.VERIFY_FAILED);
    this.unexpected = meter.counter(Counters.CHECKS_FAILED);
  }

  /** Counts the reply to a range, in which {@link RangeCheck#fault} found nothing. */
  public void range(Request request, RangeCheck reply) {
    if (reply.status() == 206) {
      request.count(served, 1);
      request.count(compared, reply.compares() ? 1 : 0);
      request.count(endedEarly, reply.endedEarly() ? 1 : 0);
    } else if (reply.status() == 200) {
      request.count(ignored, 1);
    } else if (reply.status() == 416) {
      request.count(unsatisfiable, 1);
    }
  }

  /** Counts a range that starts at 0 for want of its object's size. */
  public void sizeUnknown(Request request) {
    request.count(unplaced, 1);
  }

  /** Moves any player past a good 206, and says whether it has another segment to read. */
  public boolean advance(Request request, RangeCursor cursor, RangeCheck reply) {
    boolean more = cursor.plays() && cursor.advance(reply);
    request.count(played, cursor.plays() && !more ? 1 : 0);
    return more;
  }

  /** Counts a failure toward the verdict, if it is one of {@link CheckErrors}. */
  public void failed(Request request, Failure failure) {
    if (failure.kind() == CheckErrors.WRONG_RANGE || failure.kind() == CheckErrors.WRONG_BYTES) {
      request.count(wrong, failure.detail());
    } else if (CheckErrors.ALL.contains(failure.kind())) {
      request.count(unexpected, failure.detail());
    }
  }
}

package dev.stampede.shard;

import static java.util.Objects.requireNonNull;

import dev.stampede.shard.ShardClock.Wakeup;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * A shard's requests that have begun and not ended, and their timeout. All have the same timeout,
 * so one alarm, for the oldest, serves them all. Instants are nanoseconds from the run's start.
 */
final class OutstandingRequests {
  private final RequestList inFlight = new RequestList();

  /** These wait in their client for something of the generator's own, and no timeout runs. */
  private final RequestList queued = new RequestList();

  private final ShardClock clock;
  private final Wakeup expiry;
  private final long timeout;
  private long origin;

  OutstandingRequests(ShardClock clock, Duration timeout) {
    this.clock = clock;
    this.expiry = clock.timeout(this::expire);
    this.timeout = timeout.toNanos();
  }

  /** The origin is the clock's reading at the run's start. */
  void countFrom(long origin) {
    this.origin = origin;
  }

  int inFlight() {
    return inFlight.size();
  }

  int queued() {
    return queued.size();
  }

  boolean isEmpty() {
    return inFlight.size() + queued.size() == 0;
  }

  /** The request goes out now, and its timeout starts. */
  void add(Request request, long now) {
    request.sent = now;
    inFlight.add(request);
    if (!expiry.isSet()) {
      expiry.set(origin + requireNonNull(inFlight.oldest()).sent + timeout);
    }
  }

  void remove(Request request) {
    (request.queued ? queued : inFlight).remove(request);
    request.queued = false;
  }

  void queue(Request request) {
    if (request.live && !request.queued) {
      inFlight.remove(request);
      queued.add(request);
      request.queued = true;
    }
  }

  void dequeue(Request request) {
    if (request.live && request.queued) {
      remove(request);
      add(request, clock.now() - origin);
    }
  }

  /** Gives up on every request, oldest first, and stops the alarm. */
  void abandon(Consumer<Request> wasInFlight, Consumer<Request> wasQueued) {
    drain(inFlight, wasInFlight);
    drain(queued, wasQueued);
    expiry.cancel();
  }

  private static void drain(RequestList list, Consumer<Request> each) {
    for (Request request = list.oldest(); request != null; request = list.oldest()) {
      list.remove(request);
      each.accept(request);
    }
  }

  private void expire() {
    long now = clock.now() - origin;
    for (Request oldest = inFlight.oldest(); oldest != null; oldest = inFlight.oldest()) {
      if (now - oldest.sent < timeout) {
        expiry.set(origin + oldest.sent + timeout);
        return;
      }
      requireNonNull(oldest.slot.client).expire(oldest);
      if (oldest.live && now - oldest.sent >= timeout) {
        throw new IllegalStateException("a client kept a request past its timeout");
      }
    }
  }
}

package dev.stampede.node.memcached;

import static java.util.Objects.requireNonNull;

import dev.stampede.node.lane.Request;
import dev.stampede.protocols.memcached.Exchange;
import dev.stampede.stats.Failure;
import org.jspecify.annotations.Nullable;

/** One of a client's requests in flight: the lane's view of it, and the protocol's. Reused. */
final class Call {
  /** Hears how calls end. Each ends exactly once for each time it is sent. */
  interface Outcomes {
    void answered(Call call);

    void failed(Call call, Failure failure);

    /** The connection was lost first, so another server may yet answer. */
    void cutOff(Call call, Failure failure);
  }

  final Exchange exchange;
  final Outcomes outcomes;
  @Nullable Request request;
  @Nullable Link link;

  /** Its server's index in the client's list. */
  int server;

  /** Whether an earlier copy of the same change failed. */
  boolean spoilt;

  /** Kept only when objects expire. */
  long sentMillis;

  Call(int mostKeys, Outcomes outcomes) {
    this.exchange = new Exchange(mostKeys);
    this.outcomes = outcomes;
  }

  Request request() {
    return requireNonNull(request);
  }
}

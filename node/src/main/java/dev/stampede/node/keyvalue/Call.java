package dev.stampede.node.keyvalue;

import static java.util.Objects.requireNonNull;

import dev.stampede.node.lane.Request;
import dev.stampede.protocols.keyvalue.Exchange;
import dev.stampede.stats.Failure;
import org.jspecify.annotations.Nullable;

/**
 * One of a client's requests in flight: the lane's view of it, and the protocol's. Its link ends it
 * exactly once for each time it is sent. Reused.
 */
public final class Call {
  /** Hears how calls end. */
  interface Outcomes {
    void answered(Call call);

    void failed(Call call, Failure failure);

    /** The connection was lost first, so another server may yet answer. */
    void cutOff(Call call, Failure failure);
  }

  final Exchange exchange = new Exchange(1);
  final Outcomes outcomes;
  @Nullable Request request;
  @Nullable Link link;

  /** Its server's index in the client's list. */
  int server;

  /** Whether an earlier copy of the same change failed. */
  boolean spoilt;

  /** Kept only when objects expire. */
  long sentMillis;

  /** The next leg of its multi-get, until they are sent. */
  @Nullable Call nextLeg;

  Call(Outcomes outcomes) {
    this.outcomes = outcomes;
  }

  public Exchange exchange() {
    return exchange;
  }

  public Request request() {
    return requireNonNull(request);
  }

  /** The whole reply is in the exchange. */
  public void answered() {
    outcomes.answered(this);
  }

  public void failed(Failure failure) {
    outcomes.failed(this, failure);
  }
}

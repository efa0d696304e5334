package dev.stampede.keyvalue.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.shard.Request;
import dev.stampede.stats.Failure;
import org.jspecify.annotations.Nullable;

/**
 * One of a client's requests in flight: the shard's view of it, and the protocol's. Its connection
 * ends it exactly once for each time it is sent. Reused.
 */
public final class KeyValueCall {
  /** Hears how calls end. */
  interface Outcomes {
    void answered(KeyValueCall call);

    void failed(KeyValueCall call, Failure failure);

    /** The connection was lost first, so another server may yet answer. */
    void cutOff(KeyValueCall call, Failure failure);
  }

  final KeyValueExchange exchange = new KeyValueExchange(1);
  final Outcomes outcomes;
  @Nullable Request request;
  @Nullable ServerConnection connection;

  /** Its server's index in the client's list. */
  int server;

  /** Whether an earlier copy of the same change failed. */
  boolean spoilt;

  /** Kept only when objects expire. */
  long sentMillis;

  /** The next leg of its multi-get, until they are sent. */
  @Nullable KeyValueCall nextLeg;

  KeyValueCall(Outcomes outcomes) {
    this.outcomes = outcomes;
  }

  public KeyValueExchange exchange() {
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

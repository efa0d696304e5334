package dev.stampede.keyvalue.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.items.Command;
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

    /** It has not ended, and has taken so long that other requests wait for its place. */
    void stalled(KeyValueCall call);
  }

  final KeyValueExchange exchange = new KeyValueExchange(1);
  final Outcomes outcomes;
  @Nullable Request request;

  /** The socket that it is on, if any. */
  @Nullable ServerConnection connection;

  /** Its server's index in the {@link ServerPool}. */
  int server;

  /** Whether an earlier copy of the same change failed. */
  boolean spoilt;

  /** Kept only when objects expire. */
  long sentMillis;

  /** The next leg of its multi-get, until they are sent. */
  @Nullable KeyValueCall nextLeg;

  FollowUp.Purpose purpose = FollowUp.Purpose.OTHER;
  boolean releasesLease;
  long getSent;
  int redirects;

  /** Whether it still takes up a place in its client's pipeline. */
  boolean holdsPlace;

  /** Its neighbours in the {@link StallWatch}. */
  @Nullable KeyValueCall older;

  @Nullable KeyValueCall newer;

  KeyValueCall(Outcomes outcomes) {
    this.outcomes = outcomes;
  }

  void begin(Request request) {
    this.request = request;
    nextLeg = null;
    purpose = FollowUp.Purpose.OTHER;
    releasesLease = false;
    redirects = 0;
    holdsPlace = true;
  }

  /** The server that a router names for its first key. */
  int route(Router router, int turn) {
    return exchange.command() == Command.CUSTOM
        ? router.routeCustom(exchange.custom(), exchange.item(0), turn)
        : router.route(exchange.command(), exchange.item(0), turn);
  }

  /** The index of the server that it was last sent to. */
  public int server() {
    return server;
  }

  /** How often it has been sent on to another server. */
  public int redirects() {
    return redirects;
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

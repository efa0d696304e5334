package dev.stampede.shard;

import dev.stampede.stats.Failure;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The protocol logic of one Robot or Concurrency. Its shard decides when it sends; it decides what.
 * Every call is on the shard's thread, and none is made from within a call that the client made.
 */
public interface Client {
  /**
   * Opens what it needs, sending no load, and reports once: null when ready, or else why the run
   * cannot start.
   */
  void connect(Consumer<@Nullable Failure> done);

  /** How many requests it can have in flight. */
  int capacity();

  /**
   * Whether it can send its next request of the preload now. It may say no only while it has
   * requests in flight, and is asked again as each ends.
   */
  default boolean canPreload() {
    return true;
  }

  /**
   * Sends one request. It names the request's series with {@link Request#as}, and ends it exactly
   * once, now or later, with {@link Request#complete} or {@link Request#fail}. A closed connection
   * is its own to open again.
   */
  void send(Request request);

  /**
   * The request has been in flight for the workload's timeout. The client must end it before it
   * returns.
   */
  void expire(Request request);

  /** Closes its sockets. The shard has already accounted for any request in flight. */
  void close();
}

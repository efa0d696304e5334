package dev.stampede.keyvalue.client;

import dev.stampede.stats.Failure;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One socket to one server. For its shard's thread. */
public interface ServerConnection {
  /** Opens the socket, and reports once: null when it is ready, or else why not. */
  void connect(Consumer<@Nullable Failure> done);

  /** Sends a call, and ends it now or later. One that has to wait for its turn is queued. */
  void send(KeyValueCall call);

  /** A call has waited as long as it may. It is ended before this returns. */
  void expire();

  /** Closes the socket for good, and forgets its calls. */
  void close();
}

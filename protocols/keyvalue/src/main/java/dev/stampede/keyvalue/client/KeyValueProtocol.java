package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.codec.KeyValueCodec;
import dev.stampede.keyvalue.codec.LoginStep;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.Destination;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a protocol brings to the key-value client. Every loop of a node may call it. */
public interface KeyValueProtocol {
  KeyValueCodec codec();

  /**
   * The TCP connections that a client has to each of its servers. None needs {@link #newReadLink}.
   */
  int connections();

  /** What a new connection sends first, each step after the reply to the one before. */
  List<LoginStep> login();

  /** The text that places a server on the ring of a shared keyspace. */
  default String ringName(Destination server) {
    return server.endpoint().toString();
  }

  /** Makes a socket for a client's gets, or for all it sends if it has no connection. */
  default @Nullable ServerConnection newReadLink(WorkloadShard shard, Destination server) {
    return null;
  }

  default MultiGetLimit multiGetLimit() {
    return MultiGetLimit.NONE;
  }
}

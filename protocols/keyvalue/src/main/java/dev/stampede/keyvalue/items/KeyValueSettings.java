package dev.stampede.keyvalue.items;

import dev.stampede.units.Ratio;
import org.jspecify.annotations.Nullable;

/** What the plan section of any key-value protocol says about its clients. */
public interface KeyValueSettings {
  /** The requests that a client may have in flight. A multi-get is one, however it is split. */
  int pipeline();

  /** Whether a connection that the server closed is opened again. */
  boolean reconnect();

  Profile profile();

  /** The keys in each get. */
  int multiGet();

  /** Whether a multi-get counts once for each key toward the rate and the goals. */
  boolean weighsRequests();

  /** The clients' own objects. There is either this or a {@link #keyspace}. */
  @Nullable Window window();

  @Nullable Keyspace keyspace();

  /** Whether the objects are stored before the first phase. */
  boolean preloads();

  /** How many objects one of the clients stores before the first phase. */
  long preloadObjects(int client, int population);

  /** Whether a key that missed is then set. */
  boolean cacheAside();

  Lifetimes lifetimes();

  /** The share of keys got whose value is compared with what was stored. */
  Ratio verify();

  @Nullable Replication replication();
}

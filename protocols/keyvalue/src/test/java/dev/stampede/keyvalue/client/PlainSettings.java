package dev.stampede.keyvalue.client;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.Keyspace;
import dev.stampede.keyvalue.items.Lifetimes;
import dev.stampede.keyvalue.items.Profile;
import dev.stampede.keyvalue.items.Replication;
import dev.stampede.keyvalue.items.Window;
import dev.stampede.units.Ratio;
import org.jspecify.annotations.Nullable;

/** The plan section of no protocol in particular. */
public record PlainSettings(
    @Default("1") int pipeline,
    @Default("true") boolean reconnect,
    @Inline Profile profile,
    @Default("1") int multiGet,
    @Default("false") boolean weighsRequests,
    @Nullable Keyspace keyspace,
    @Default("false") boolean preloads,
    @Default("false") boolean cacheAside,
    @Default("0") Ratio verify,
    @Nullable Replication replication)
    implements KeyValueSettings {
  @Override
  public Window window() {
    return keyspace == null ? Window.DEFAULT : null;
  }

  @Override
  public long preloadObjects(int client, int population) {
    return 0;
  }

  @Override
  public Lifetimes lifetimes() {
    return Lifetimes.NONE;
  }
}

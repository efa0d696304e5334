package dev.stampede.keyvalue.items;

import static java.util.Objects.requireNonNull;

import io.netty.util.collection.LongObjectHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The windows of one shard's clients that use the same servers. A client that has stored nothing
 * yet reads from another's, so that it need not start with a set. For one thread.
 */
public final class WindowGroup {
  private final List<TaskWindow> filled = new ArrayList<>();
  private final LongObjectHashMap<TaskWindow> byOwner = new LongObjectHashMap<>();

  /** A window has had its first store acknowledged. */
  void add(long owner, TaskWindow window) {
    filled.add(window);
    byOwner.put(owner, window);
  }

  /** Chooses an object of any window, or returns false when that window has none. */
  boolean chooseStored(Item item, RandomGenerator random) {
    return !filled.isEmpty() && filled.get(random.nextInt(filled.size())).chooseStored(item);
  }

  TaskWindow windowOf(Item chosen) {
    return requireNonNull(byOwner.get(chosen.owner()));
  }
}

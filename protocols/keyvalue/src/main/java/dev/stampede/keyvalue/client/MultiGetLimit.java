package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.items.Item;

/** Says which keys for one server can share a request. */
public interface MultiGetLimit {
  MultiGetLimit NONE = (taken, keys, keyBytes, next) -> true;

  /** Whether a key can join the first so many of those taken, whose lengths add up to so much. */
  boolean admits(Item[] taken, int keys, int keyBytes, Item next);
}

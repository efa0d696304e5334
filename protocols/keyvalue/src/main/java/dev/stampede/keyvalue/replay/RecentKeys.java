package dev.stampede.keyvalue.replay;

import dev.stampede.random.Seeds;

/**
 * A number for each of the keys that a shard has used lately, in fixed memory. A key's hash picks a
 * row, which forgets its oldest key to make room. For one thread.
 */
public final class RecentKeys {
  /** The number of a key that has none, or has been forgotten. */
  public static final long NONE = 0;

  private static final int ROWS = 1 << 15;
  private static final int KEYS_IN_ROW = 8;

  /** Each key's hash and then its number, the newest of a row first. Empty until it is needed. */
  private long[] table = {};

  public long get(long hash) {
    int at = table.length == 0 ? -1 : find(hash);
    return at >= 0 && table[at] == hash ? table[at + 1] : NONE;
  }

  public void put(long hash, long number) {
    if (number == NONE && get(hash) == NONE) {
      return;
    }
    if (table.length == 0) {
      table = new long[2 * ROWS * KEYS_IN_ROW];
    }
    int row = row(hash);
    System.arraycopy(table, row, table, row + 2, find(hash) - row);
    table[row] = hash;
    table[row + 1] = number;
  }

  /** The key's place, or else the last of its row. */
  private int find(long hash) {
    int at = row(hash);
    int last = at + 2 * (KEYS_IN_ROW - 1);
    while (at < last && table[at] != hash) {
      at += 2;
    }
    return at;
  }

  // The hash itself has decided which shard has the key, so its bits are not evenly spread here.
  private static int row(long hash) {
    return ((int) Seeds.mix(hash, ROWS) & (ROWS - 1)) * 2 * KEYS_IN_ROW;
  }
}

package dev.stampede.trace.profile;

import dev.stampede.random.Seeds;
import java.util.Arrays;

/**
 * The requests and the size of each object, in a table of fixed size. When there are too many, it
 * keeps a share of the objects, chosen by hash, each still with all its requests.
 */
final class SampledObjects {
  private static final int HASH = 0;
  private static final int REQUESTS = 1;
  private static final int SIZE = 2;
  private static final int WIDTH = 3;

  private final int limit;
  private final int slots;
  private final long[] table;
  private int held;
  private int halvings;

  SampledObjects(int limit) {
    this.limit = limit;
    this.slots = 4 * Integer.highestOneBit(limit);
    this.table = new long[slots * WIDTH];
  }

  /** Counts requests for an object. Its size is the largest given, and 0 says nothing. */
  void add(long identity, long requests, long size) {
    put(Seeds.mix(0, identity), requests, size);
    while (held > limit) {
      halve();
    }
  }

  /** How many of the trace's objects each one here stands for. */
  long weight() {
    return 1L << halvings;
  }

  /** The requests of each object, in ascending order. */
  long[] requests() {
    return positive(REQUESTS);
  }

  /** The sizes that are known, in ascending order. */
  long[] sizes() {
    return positive(SIZE);
  }

  private void put(long hash, long requests, long size) {
    if (Long.numberOfLeadingZeros(hash) < halvings) {
      return;
    }
    int slot = (int) hash & (slots - 1);
    while (table[slot * WIDTH + REQUESTS] != 0 && table[slot * WIDTH + HASH] != hash) {
      slot = (slot + 1) & (slots - 1);
    }
    int at = slot * WIDTH;
    held += table[at + REQUESTS] == 0 ? 1 : 0;
    table[at + HASH] = hash;
    table[at + REQUESTS] += requests;
    table[at + SIZE] = Math.max(table[at + SIZE], size);
  }

  // Starting after an empty slot, each object moves only into slots that have been passed.
  private void halve() {
    halvings++;
    int empty = 0;
    while (table[empty * WIDTH + REQUESTS] != 0) {
      empty++;
    }
    for (int i = 1; i < slots; i++) {
      int at = ((empty + i) & (slots - 1)) * WIDTH;
      long requests = table[at + REQUESTS];
      if (requests != 0) {
        long size = table[at + SIZE];
        table[at + REQUESTS] = 0;
        table[at + SIZE] = 0;
        held--;
        put(table[at + HASH], requests, size);
      }
    }
  }

  private long[] positive(int field) {
    long[] values = new long[held];
    int count = 0;
    for (int at = field; at < table.length; at += WIDTH) {
      if (table[at] > 0) {
        values[count++] = table[at];
      }
    }
    Arrays.sort(values, 0, count);
    return Arrays.copyOf(values, count);
  }
}

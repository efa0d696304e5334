package dev.stampede.promotion.simulation;

/** A run of requests in flat arrays, filled once and then read by every simulated cache. */
public final class Batch {
  static final int CAPACITY = 1 << 15;

  final long[] keys = new long[CAPACITY];
  final long[] sizes = new long[CAPACITY];
  final RequestEffect[] kinds = new RequestEffect[CAPACITY];
  final int[] rules = new int[CAPACITY];
  int length;

  /** Adds a request. The rule is its index in the remap, or 0 when there is none. */
  public void add(long key, long size, RequestEffect kind, int rule) {
    keys[length] = key;
    sizes[length] = size;
    kinds[length] = kind;
    rules[length++] = rule;
  }
}

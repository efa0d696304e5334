package dev.stampede.promotion.simulation;

/** A run of requests in flat arrays, filled once and then read by every simulated cache. */
public final class Batch {
  static final int CAPACITY = 1 << 15;

  /** The lifetime, and the expiry, of what never expires. */
  static final long FOREVER = Long.MAX_VALUE;

  final long[] keys = new long[CAPACITY];
  final long[] sizes = new long[CAPACITY];
  final RequestEffect[] kinds = new RequestEffect[CAPACITY];
  final int[] rules = new int[CAPACITY];
  final long[] times = new long[CAPACITY];
  final long[] expiries = new long[CAPACITY];
  int length;

  private long now;
  private long expiry = FOREVER;

  /** Sets the time of the next request, and the lifetime of what it stores, in microseconds. */
  void at(long micros, long lifetime) {
    now = micros;
    expiry = lifetime == FOREVER || micros + lifetime < micros ? FOREVER : micros + lifetime;
  }

  /** Adds a request. The rule is its index in the remap, or 0 when there is none. */
  public void add(long key, long size, RequestEffect kind, int rule) {
    keys[length] = key;
    sizes[length] = size;
    kinds[length] = kind;
    times[length] = now;
    expiries[length] = expiry;
    rules[length++] = rule;
  }
}

package dev.stampede.stats;

/** A counter's place in its {@link Meter}. Look it up once, before the run. */
public final class Counter {
  final int slot;
  final String name;

  Counter(int slot, String name) {
    this.slot = slot;
    this.name = name;
  }
}

package dev.stampede.random;

/** Derives independent, repeatable seeds from the plan's one. */
public final class Seeds {
  private Seeds() {}

  /** A well-spread function of a seed and a number, such as a client's index. */
  public static long mix(long seed, long part) {
    return spread(spread(seed) + part);
  }

  /** A well-spread function of a seed and a name. */
  public static long mix(long seed, String part) {
    long mixed = seed;
    for (int i = 0; i < part.length(); i++) {
      mixed = mix(mixed, part.charAt(i));
    }
    return mixed;
  }

  // The output function of SplitMix64.
  private static long spread(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}

package dev.stampede.promotion.simulation;

import dev.stampede.input.InputException;
import dev.stampede.units.Size;
import java.util.ArrayList;
import java.util.List;

/** Cache sizes as they are written: one, or a range such as {@code 64MB..64GB}. */
public record CacheSizes(Size least, Size most) {
  /** The most objects that each cache of a range holds, when no policy is tried on it. */
  public static final int MOST_OBJECTS = 250_000;

  public CacheSizes {
    if (!least.equals(most) && (least.bytes() == 0 || least.bytes() > most.bytes())) {
      throw new InputException("a range goes from above 0 to a larger size, as in 64MB..64GB.");
    }
  }

  public static CacheSizes parse(String text) {
    String[] ends = text.split("\\.\\.", 2);
    return new CacheSizes(Size.parse(ends[0].strip()), Size.parse(ends[ends.length - 1].strip()));
  }

  public boolean isRange() {
    return !least.equals(most);
  }

  /** Both ends, and each doubling between. A short range also gets sizes between the doublings. */
  public List<Size> sizes() {
    long times = most.bytes() / Math.max(1, least.bytes());
    int steps = times >= 128 ? 1 : times >= 8 ? 2 : 4;
    List<Size> sizes = new ArrayList<>();
    for (long base = least.bytes(); base < most.bytes(); base *= 2) {
      for (int step = 0; step < steps && base + base / steps * step < most.bytes(); step++) {
        sizes.add(new Size(base + base / steps * step));
      }
    }
    sizes.add(most);
    return sizes;
  }
}

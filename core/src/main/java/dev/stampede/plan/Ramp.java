package dev.stampede.plan;

import dev.stampede.input.InputException;
import dev.stampede.units.Ratio;
import java.math.BigDecimal;

/**
 * A factor that moves in a straight line over a phase, written {@code 50%} or {@code 10%..100%}.
 */
public record Ramp(double from, double to) {
  public static final Ramp FULL = new Ramp(1, 1);

  public Ramp {
    if (!(Math.min(from, to) >= 0 && Math.max(from, to) <= 1_000)) {
      throw new InputException("a factor must be from 0 to 1,000.");
    }
  }

  public static Ramp parse(String text) {
    String[] ends = text.split("\\.\\.", 2);
    return new Ramp(Ratio.parseFactor(ends[0]), Ratio.parseFactor(ends[ends.length - 1]));
  }

  /** The factor when this share of the phase has passed. */
  public double at(double progress) {
    return from + (to - from) * Math.max(0, Math.min(1, progress));
  }

  public boolean steady() {
    return from == to;
  }

  public double highest() {
    return Math.max(from, to);
  }

  @Override
  public String toString() {
    return steady() ? percent(from) : percent(from) + ".." + percent(to);
  }

  private static String percent(double factor) {
    return BigDecimal.valueOf(factor).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }
}

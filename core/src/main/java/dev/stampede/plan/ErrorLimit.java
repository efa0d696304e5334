package dev.stampede.plan;

import dev.stampede.units.Quantity;
import dev.stampede.units.Ratio;

/** How many errors end a run: a count, or a share of the requests that have ended. */
public sealed interface ErrorLimit {
  boolean reached(long errors, long ended);

  /** Reads a count such as {@code 100}, or a share such as {@code 5%} or {@code 0.05}. */
  static ErrorLimit parse(String text) {
    double number = Ratio.parseFactor(text);
    boolean plain = Quantity.split(text).orElseThrow().unit().isEmpty();
    return plain && number >= 1
        ? new Count(Quantity.parseWhole(text))
        : new Share(new Ratio(number));
  }

  /** This many errors. */
  record Count(long count) implements ErrorLimit {
    @Override
    public boolean reached(long errors, long ended) {
      return errors >= count;
    }

    @Override
    public String toString() {
      return Long.toString(count);
    }
  }

  /** This share, taken of at least 1,000 requests so that one early error does not end a run. */
  record Share(Ratio share) implements ErrorLimit {
    @Override
    public boolean reached(long errors, long ended) {
      return errors > 0 && errors >= share.value() * Math.max(ended, 1_000);
    }

    @Override
    public String toString() {
      return share.toString();
    }
  }
}

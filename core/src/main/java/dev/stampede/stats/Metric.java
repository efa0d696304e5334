package dev.stampede.stats;

import dev.stampede.input.InputException;
import dev.stampede.units.Durations;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;
import org.HdrHistogram.Histogram;

/** One figure that can be taken from a {@link Tally}. */
public sealed interface Metric {
  /** The figure, or nothing when the tally has no data for it. */
  OptionalDouble of(Tally tally, double seconds);

  /** A value of this metric, for people. */
  String format(double value);

  private static OptionalDouble given(boolean data, double value) {
    return data ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  private static String percent(double share) {
    return new BigDecimal(share * 100, new MathContext(4)).stripTrailingZeros().toPlainString()
        + "%";
  }

  /** A percentile in microseconds. */
  record Percentile(Timing timing, double percentile) implements Metric {
    public Percentile {
      if (percentile > 100) {
        throw new InputException("a percentile cannot exceed 100. Write p99.9 for 99.9%.");
      }
    }

    @Override
    public OptionalDouble of(Tally tally, double seconds) {
      Histogram times = tally.times(timing);
      return given(times.getTotalCount() > 0, (double) times.getValueAtPercentile(percentile));
    }

    @Override
    public String format(double value) {
      return Durations.rounded(value);
    }
  }

  /** A mean in microseconds. */
  record Mean(Timing timing) implements Metric {
    @Override
    public OptionalDouble of(Tally tally, double seconds) {
      return given(tally.times(timing).getTotalCount() > 0, tally.times(timing).getMean());
    }

    @Override
    public String format(double value) {
      return Durations.rounded(value);
    }
  }

  /** The requests that ended in one way. */
  record Count(String counter) implements Metric {
    @Override
    public OptionalDouble of(Tally tally, double seconds) {
      return given(tally.accounted() > 0, (double) tally.count(counter));
    }

    @Override
    public String format(double value) {
      return String.format(Locale.ROOT, "%,.0f", value);
    }
  }

  /**
   * The share of requests that ended in one way. Errors are a share of the requests sent, and the
   * rest of all.
   */
  record Share(String counter) implements Metric {
    @Override
    public OptionalDouble of(Tally tally, double seconds) {
      long whole =
          tally.accounted()
              + switch (counter) {
                case Counters.ERRORS -> -tally.count(Counters.UNSENT);
                case Counters.UNSENT -> tally.count(Counters.ABSORBED);
                default -> 0;
              };
      return given(whole > 0, tally.count(counter) / (double) whole);
    }

    @Override
    public String format(double value) {
      return percent(value);
    }
  }

  /** Completions a second, counted when they happened. */
  record Throughput() implements Metric {
    @Override
    public OptionalDouble of(Tally tally, double seconds) {
      return given(
          seconds > 0 && tally.accounted() + tally.count(Counters.SERVED) > 0,
          tally.count(Counters.SERVED) / seconds);
    }

    @Override
    public String format(double value) {
      return String.format(Locale.ROOT, value < 100 ? "%.1f/s" : "%,.0f/s", value);
    }
  }

  /** A share of hits, from 0 to 1. There is none when too many replies may have been either. */
  record HitRatio(HitKind kind) implements Metric {
    @Override
    public OptionalDouble of(Tally tally, double seconds) {
      return kind == HitKind.BYTE_HIT_RATIO && Lookups.of(tally, HitKind.HIT_RATIO).inDoubt()
          ? OptionalDouble.empty()
          : Lookups.of(tally, kind).ratio();
    }

    @Override
    public String format(double value) {
      return percent(value);
    }
  }
}

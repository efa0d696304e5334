package dev.stampede.stats;

import dev.stampede.input.InputException;
import dev.stampede.units.Durations;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One figure that can be taken from a {@link Tally}. */
public sealed interface Metric {
  /** The figure, or nothing when the tally has no data for it. */
  OptionalDouble of(Tally tally, double seconds);

  /** The figure for some of the requests in {@code all}, such as those with one status. */
  default OptionalDouble ofPart(Tally part, Tally all, double seconds) {
    return of(part, seconds);
  }

  /** The times that it is taken from, if it is a time. */
  default @Nullable Timing timing() {
    return null;
  }

  /** The same statistic of the response time, for one that has a {@link #timing}. */
  default Metric ofResponseTime() {
    return this instanceof Percentile rank
        ? new Percentile(Timing.RESPONSE, rank.percentile())
        : new Mean(Timing.RESPONSE);
  }

  /** The counter that it is the count or the share of, if it is one. */
  default @Nullable String counter() {
    return null;
  }

  /** A value of this metric, for people. */
  String format(double value);

  private static OptionalDouble given(boolean data, double value) {
    return data ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** A counter such as {@code status.5xx} is the sum of a class of statuses. */
  private static long amount(Tally tally, String counter) {
    return counter.startsWith(Counters.STATUS) && counter.endsWith("xx")
        ? sumUnder(tally, counter.substring(0, counter.length() - 2))
        : tally.count(counter);
  }

  private static boolean originKnown(Tally tally) {
    return tally.count(Counters.ORIGIN_REPORTS) > 0 && tally.count(Counters.ORIGIN_LOST) == 0;
  }

  private static long sumUnder(Tally tally, String prefix) {
    return tally.counters().subMap(prefix, prefix + Character.MAX_VALUE).values().stream()
        .mapToLong(Long::longValue)
        .sum();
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
      return tally.has(timing)
          ? OptionalDouble.of((double) tally.times(timing).getValueAtPercentile(percentile))
          : OptionalDouble.empty();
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

  /** A counter, such as the requests that ended in one way. */
  record Count(String counter) implements Metric {
    @Override
    public OptionalDouble of(Tally tally, double seconds) {
      return ofPart(tally, tally, seconds);
    }

    @Override
    public OptionalDouble ofPart(Tally part, Tally all, double seconds) {
      boolean data = Counters.OF_ORIGIN.contains(counter) ? originKnown(all) : all.accounted() > 0;
      return given(data, (double) amount(part, counter));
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
      return ofPart(tally, tally, seconds);
    }

    @Override
    public OptionalDouble ofPart(Tally part, Tally all, double seconds) {
      long whole =
          all.accounted()
              + switch (counter) {
                case Counters.ERRORS -> -all.count(Counters.UNSENT);
                case Counters.UNSENT -> all.count(Counters.ABSORBED);
                default -> 0;
              };
      return given(whole > 0, amount(part, counter) / (double) whole);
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

  /** Bits a second of a counter of bytes. */
  record BitRate(String bytes) implements Metric {
    private static final List<String> UNITS =
        List.of("bit/s", "kbit/s", "Mbit/s", "Gbit/s", "Tbit/s");

    @Override
    public OptionalDouble of(Tally tally, double seconds) {
      return given(seconds > 0 && tally.count(bytes) > 0, 8.0 * tally.count(bytes) / seconds);
    }

    @Override
    public String format(double value) {
      int unit = 0;
      for (; value >= 999.5 && unit < UNITS.size() - 1; unit++) {
        value /= 1_000;
      }
      return new BigDecimal(value, new MathContext(3)).toPlainString() + UNITS.get(unit);
    }
  }

  /**
   * The share of the clients' replies, or of their bodies' bytes, that the run's origin was spared.
   * It is below zero where a cache fetches more than it is asked for.
   */
  record Offload(boolean byBytes) implements Metric {
    @Override
    public OptionalDouble of(Tally tally, double seconds) {
      long served = byBytes ? tally.count(Counters.BODY_BYTES) : sumUnder(tally, Counters.STATUS);
      long fetched = tally.count(byBytes ? Counters.ORIGIN_BYTES : Counters.ORIGIN_REQUESTS);
      return given(originKnown(tally) && served > 0, (served - fetched) / (double) served);
    }

    @Override
    public String format(double value) {
      return percent(value);
    }
  }

  /**
   * One of the target's own counters, which no tally holds.
   *
   * @param path its source's name, a dot, and its own name
   * @param atEnd whether its last value is meant, or its change
   */
  record OfTarget(String path, boolean atEnd) implements Metric {
    @Override
    public OptionalDouble of(Tally tally, double seconds) {
      return OptionalDouble.empty();
    }

    @Override
    public String format(double value) {
      return new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT))
          .format(value);
    }

    /** As a threshold and a campaign's table name it. */
    public String label() {
      return (atEnd ? "end(" : "change(") + path + ")";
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

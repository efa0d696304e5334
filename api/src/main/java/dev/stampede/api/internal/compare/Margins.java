package dev.stampede.api.internal.compare;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.results.Measure;
import dev.stampede.units.Durations;
import dev.stampede.units.Quantity;
import dev.stampede.units.Rate;
import dev.stampede.units.Ratio;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which measures are judged, and how far each may worsen. A change counts when it exceeds all that
 * was given for its measure.
 */
public final class Margins {
  private static final double USUAL_SHARE = 0.1;

  private final Set<Measure> judged =
      EnumSet.of(Measure.THROUGHPUT, Measure.P50, Measure.P99, Measure.ERRORS, Measure.HIT_RATIO);

  private final Set<Measure> named = EnumSet.noneOf(Measure.class);

  /** Shares of the earlier value. */
  private final Map<Measure, Double> shares = new EnumMap<>(Measure.class);

  /** Amounts in the measure's own unit. */
  private final Map<Measure, Double> amounts =
      new EnumMap<>(Map.of(Measure.ERRORS, 0.001, Measure.HIT_RATIO, 0.01));

  private Margins() {}

  /**
   * Reads flags such as {@code 5%}, {@code 1ms}, {@code p99=20%} and {@code p50=none}. One that
   * names a measure wins over one that does not.
   */
  public static Margins parse(List<String> flags) {
    Margins margins = new Margins();
    try {
      flags.stream()
          .filter(flag -> !flag.contains("="))
          .map(String::strip)
          .forEach(margins::setAll);
      flags.stream()
          .filter(flag -> flag.contains("="))
          .map(flag -> flag.split("=", 2))
          .forEach(parts -> margins.setNamed(measure(parts[0].strip()), parts[1].strip()));
    } catch (InputException e) {
      throw e.at("--margin");
    }
    return margins;
  }

  boolean judges(Measure measure) {
    return judged.contains(measure);
  }

  /** Whether a flag asked for this measure to be judged, by its name. */
  boolean demands(Measure measure) {
    return named.contains(measure) && judges(measure);
  }

  /**
   * Whether a measure moved past its margin, in either direction. One that lands on it, give or
   * take rounding, did not.
   */
  boolean exceeded(Measure measure, double before, double after) {
    return Math.abs(after - before)
        > Math.max(amounts.getOrDefault(measure, 0.0), share(measure) * before) * (1 + 1e-9);
  }

  /** Each judged measure's margin in words. */
  Map<String, String> describe() {
    Map<String, String> words = new LinkedHashMap<>();
    judged.forEach(measure -> words.put(measure.label(), describe(measure)));
    return words;
  }

  private String describe(Measure measure) {
    Double amount = amounts.get(measure);
    String share = percent(share(measure)) + "%";
    if (amount == null) {
      return share;
    }
    return measure.unit() == Measure.Unit.SHARE
        ? percent(amount) + " pt"
        : (shares.containsKey(measure) ? share + " and " : "") + measure.format(amount);
  }

  private double share(Measure measure) {
    return shares.getOrDefault(measure, amounts.containsKey(measure) ? 0 : USUAL_SHARE);
  }

  private void setAll(String text) {
    if (text.equalsIgnoreCase("none")) {
      judged.clear();
      return;
    }
    set(Measure.P50, text);
    set(Measure.P99, text);
    if (text.endsWith("%")) {
      set(Measure.THROUGHPUT, text);
    }
  }

  private void setNamed(Measure measure, String text) {
    named.add(measure);
    set(measure, text);
  }

  private void set(Measure measure, String text) {
    judged.add(measure);
    if (text.equalsIgnoreCase("none")) {
      judged.remove(measure);
    } else if (Quantity.split(text).filter(number -> number.unit().isEmpty()).isPresent()) {
      throw new InputException("\"" + text + "\" needs a unit. Write it like 5% or 1ms.");
    } else if (measure.unit() == Measure.Unit.SHARE) {
      amounts.put(measure, Ratio.parse(text).value());
    } else if (text.endsWith("%")) {
      shares.put(measure, Ratio.parseFactor(text));
    } else {
      amounts.put(
          measure,
          measure.unit() == Measure.Unit.TIME
              ? Durations.parse(text).toNanos() / 1e3
              : Rate.parse(text).perSecond());
    }
  }

  private static Measure measure(String name) {
    List<String> labels = Stream.of(Measure.values()).map(Measure::label).toList();
    return Stream.of(Measure.values())
        .filter(measure -> measure.label().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "unknown measure \"" + name + "\". " + Suggestions.hint(name, labels)));
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString();
  }
}

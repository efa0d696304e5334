package dev.stampede.polygraph.pgl;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.pgl.language.LocatedValue;
import dev.stampede.polygraph.pgl.language.Value;
import dev.stampede.random.CountDistribution;
import dev.stampede.random.SizeDistribution;
import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Size;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A part of a plan being written. Each value keeps its place in the PGL, for errors to name. */
final class Section {
  private final PlanBuilder builder;
  private final String place;

  Section(String place) {
    this.builder = new PlanBuilder(new Tree.Fields(Map.of(), place), BindContext.NONE);
    this.place = place;
  }

  Section set(String path, @Nullable Object value) {
    return set(path, value, place);
  }

  Section set(String path, @Nullable Object value, String from) {
    builder.set(path, value instanceof Double number ? tidy(number) : value, from);
    return this;
  }

  /** Sets a field to a PGL value, if there is one. */
  Section copy(String path, Optional<LocatedValue> given) {
    given.ifPresent(placed -> set(path, placed.as(Section::plain), placed.place()));
    return this;
  }

  Tree tree() {
    return builder.get("").orElseThrow();
  }

  /** Drops the noise that arithmetic leaves in the last digits, as in 55% / 80%. */
  static double tidy(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(12))
        .setScale(12, RoundingMode.HALF_EVEN)
        .doubleValue();
  }

  /** The shares that are above zero, tidied. */
  static Map<String, Double> weights(Map<String, Double> shares) {
    Map<String, Double> weights = new LinkedHashMap<>();
    shares.forEach((name, share) -> weights.put(name, tidy(share)));
    weights.values().removeIf(weight -> weight == 0);
    return weights;
  }

  /** The name, with a number after it if it is taken. It is then taken. */
  static String unique(String name, Set<String> taken) {
    String chosen = name;
    for (int n = 2; !taken.add(chosen); n++) {
      chosen = name + "-" + n;
    }
    return chosen;
  }

  private static Object plain(Value value) {
    if (value instanceof Value.Amount amount) {
      return switch (amount.type().name()) {
        case "time" -> Duration.ofNanos(Math.round(amount.value() * 1e9));
        case "size" -> new Size((long) Math.ceil(amount.value()));
        default -> amount.value();
      };
    } else if (value instanceof Value.Spread spread) {
      if (spread.from() != null) {
        throw new InputException("only expires can count from lmt, now or nmt.");
      }
      return switch (spread.of().name()) {
        case "time" -> new TimeDistribution(spread.distribution()).toString();
        case "size" -> new SizeDistribution(spread.distribution()).toString();
        default -> new CountDistribution(spread.distribution()).toString();
      };
    }
    return value.toString();
  }
}

package dev.stampede.plan;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import dev.stampede.units.Quantity;
import dev.stampede.units.Ratio;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A goal that ends a phase once a figure has settled. */
@Written(
    name = "until",
    pattern = "p[\\d.]+\\s*(\\+/?-|±).+|hit_ratio\\s+level.*",
    expected = "p99 +- 5%, or hit_ratio level")
public sealed interface Until {
  /** Reads {@code p99 +- 5%}, {@code hit_ratio level} or {@code hit_ratio level +- 0.5%}. */
  static Until parse(String text) {
    Matcher parts =
        Pattern.compile(
                "(?:p(\\d{1,2}(?:\\.\\d{1,6})?)|hit_ratio\\s+level)(?:\\s*(?:\\+/?-|±)\\s*(\\S+\\s*%))?")
            .matcher(text.strip());
    if (!parts.matches() || (parts.group(1) != null && parts.group(2) == null)) {
      throw new InputException(
          "\""
              + text
              + "\" is not a goal. Write \"p99 +- 5%\", \"hit_ratio level\" or \"hit_ratio level +- 0.5%\".");
    }
    Ratio margin = Ratio.parse(requireNonNullElse(parts.group(2), "1%"));
    if (margin.value() == 0) {
      throw new InputException("no measurement is exact, so the margin must be above 0%.");
    } else if (parts.group(1) == null) {
      return new Level(margin);
    }
    double percentile = Double.parseDouble(parts.group(1));
    if (percentile == 0) {
      throw new InputException("the percentile must be above 0.");
    }
    return new Precise(percentile, margin);
  }

  /** The 95% interval of a percentile of response time lies within this share of it. */
  record Precise(double percentile, Ratio margin) implements Until {
    @Override
    public String toString() {
      return "p" + Quantity.format(percentile) + " +- " + margin;
    }
  }

  /** The hit ratio has stopped moving, give or take this much. */
  record Level(Ratio margin) implements Until {
    @Override
    public String toString() {
      return "hit_ratio level +- " + margin;
    }
  }
}

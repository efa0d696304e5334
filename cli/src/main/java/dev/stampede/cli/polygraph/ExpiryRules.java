package dev.stampede.cli.polygraph;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.cli.console.Flags;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.world.LifeCycle;
import dev.stampede.units.Ratio;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the shares of {@code --obj_expire} into a plan's weights. What the shares leave goes to the
 * rules without one, or else to {@code nmt}.
 */
final class ExpiryRules {
  static final String OPTION = "--obj_expire";

  private static final double ROUNDING = 1e-9;
  private static final Pattern RULE = Pattern.compile("(?:([^=]+)=)?(lmt|now|nmt)\\s*(?:\\+(.+))?");
  private static final Map<String, LifeCycle.Base> BASES =
      Map.of(
          "lmt", LifeCycle.Base.LAST_MODIFIED,
          "now", LifeCycle.Base.NOW,
          "nmt", LifeCycle.Base.NEXT_MODIFIED);

  private record Rule(@Nullable Double share, LifeCycle.Base from, String plus) {
    Map<String, Object> fields(double otherwise) {
      return Map.of("from", from, "plus", plus, "weight", requireNonNullElse(share, otherwise));
    }
  }

  private ExpiryRules() {}

  static List<Map<String, Object>> read(List<String> texts) {
    if (texts.size() == 1 && PolygraphSyntax.optional(texts.get(0)) == null) {
      return List.of();
    }
    List<Rule> rules = new ArrayList<>();
    texts.forEach(text -> rules.add(Flags.parse(OPTION, text, ExpiryRules::parse)));
    double left = 1 - rules.stream().mapToDouble(rule -> requireNonNullElse(rule.share, 0.0)).sum();
    long unshared = rules.stream().filter(rule -> rule.share == null).count();
    if (left < -ROUNDING) {
      throw new InputException("the shares add up to more than 100%.").at(OPTION);
    } else if (left < ROUNDING && unshared > 0) {
      throw new InputException("the shares leave nothing for the rule without one.").at(OPTION);
    } else if (left >= ROUNDING && unshared == 0) {
      rules.add(parse("nmt"));
    }
    return rules.stream().map(rule -> rule.fields(left / Math.max(1, unshared))).toList();
  }

  private static Rule parse(String text) {
    Matcher parts = RULE.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "\""
              + text
              + "\" is not a rule. Write it like nmt, now+1hr or 30p=lmt+exp:1day, or give none alone.");
    }
    return new Rule(
        parts.group(1) == null ? null : Ratio.parse(parts.group(1)).value(),
        requireNonNull(BASES.get(parts.group(2))),
        requireNonNullElse(PolygraphSyntax.time(parts.group(3)), "0"));
  }
}

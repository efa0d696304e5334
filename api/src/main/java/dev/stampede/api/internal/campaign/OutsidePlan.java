package dev.stampede.api.internal.campaign;

import dev.stampede.document.Named;
import dev.stampede.input.InputException;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a choice in a matrix may set that is no field of a plan.
 *
 * @param env variables for the before and after commands
 */
@Named("choice")
public record OutsidePlan(@Nullable Integer nodes, Map<String, String> env) {
  static final Set<String> KEYS = Set.of("nodes", "env");

  public OutsidePlan {
    if (nodes != null) {
      InputException.checkRange("nodes", nodes, 1, 10_000);
    }
    env.forEach(
        (name, value) ->
            InputException.check(
                name.matches("[A-Za-z_]\\w*") && value.indexOf(0) < 0,
                "env." + name,
                "\"" + name + "\" cannot be an environment variable."));
  }
}

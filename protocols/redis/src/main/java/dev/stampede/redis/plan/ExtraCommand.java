package dev.stampede.redis.plan;

import static dev.stampede.input.InputException.check;

import dev.stampede.input.InputException;
import dev.stampede.units.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * A command of the user's own, in the mix.
 *
 * @param send a {@link CommandTemplate}
 * @param name its operation in results and thresholds; by default the command's name
 */
public record ExtraCommand(String send, Ratio share, @Nullable String name) {
  public ExtraCommand {
    try {
      var unused = CommandTemplate.of(send);
    } catch (InputException e) {
      throw InputException.inField("send", e.getMessage());
    }
    check(share.value() > 0, "share", "a command's share must be above 0.");
    check(
        name == null || name.matches("[a-z][a-z0-9_]{0,39}"),
        "name",
        "a command's name is up to 40 lower-case letters, digits and _, and starts with a letter.");
  }

  public CommandTemplate template() {
    return CommandTemplate.of(send);
  }

  /** The name of its operation. */
  public String label() {
    return name != null ? name : template().name().replaceAll("\\W", "_");
  }
}

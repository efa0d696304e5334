package dev.stampede.keyvalue.items;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Default;
import dev.stampede.random.TimeDistribution;
import org.jspecify.annotations.Nullable;

/**
 * What happens between a miss and the request that stores its key.
 *
 * @param delay the time that the backend takes to produce the value
 * @param onTop whether fills are sent in addition to the rate, and not in place of its arrivals
 */
public record FillPolicy(
    @Nullable TimeDistribution delay,
    @Default("false") boolean onTop,
    @Default("set") FillCommand command,
    @Nullable LeasePolicy leases) {
  /** A set at once, within the rate. */
  public static final FillPolicy PLAIN = new FillPolicy(null, false, FillCommand.SET, null);

  /** How the value is stored. */
  public enum FillCommand {
    SET,
    /** The server refuses all but the first, and so tells which fills are duplicates. */
    ADD
  }

  public FillPolicy {
    check(
        leases == null || command == FillCommand.SET,
        "command",
        "the holder of a lease fills with set. Choose leases or add, not both.");
  }

  /** The command of a fill. */
  public Command store() {
    return command == FillCommand.ADD ? Command.ADD : Command.SET;
  }
}

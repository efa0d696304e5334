package dev.stampede.keyvalue.items;

import org.jspecify.annotations.Nullable;

/**
 * The commands that had nothing to work on and gave their turns to stores. Any client that shares
 * this may make up for one, in the turn of a store. For one thread.
 */
public final class PostponedCommands {
  private static final Command[] COMMANDS = Command.values();

  private final long[] counts = new long[COMMANDS.length];
  private long all;

  public void add(Command command) {
    change(command, 1);
  }

  public void remove(Command command) {
    change(command, -1);
  }

  /** One that waits for a turn, if there is any. */
  public @Nullable Command any() {
    for (int i = 0; all > 0 && i < counts.length; i++) {
      if (counts[i] > 0) {
        return COMMANDS[i];
      }
    }
    return null;
  }

  @SuppressWarnings("EnumOrdinal") // An array is the cheapest map on the request path.
  private void change(Command command, int by) {
    counts[command.ordinal()] += by;
    all += by;
  }
}

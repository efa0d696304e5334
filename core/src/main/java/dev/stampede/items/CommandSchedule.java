package dev.stampede.items;

import java.util.stream.Stream;

/**
 * Chooses commands so that their counts keep to a {@link Mix} at every moment, as memaslap does:
 * the one furthest behind its share goes next. For one thread.
 */
public final class CommandSchedule {
  private final Command[] commands;
  private final long[] weights;
  private final long[] counts;

  /**
   * Starts a schedule whose gets ask for this many keys each. The sets that go with a multi-get
   * come before it, so that it has something to ask for.
   */
  public CommandSchedule(Mix mix, int keysPerGet) {
    commands =
        Stream.of(Command.values()).filter(each -> mix.share(each) > 0).toArray(Command[]::new);
    weights = Stream.of(commands).mapToLong(each -> Math.round(mix.share(each) * 1e6)).toArray();
    counts = new long[commands.length];
    count(Command.GET, keysPerGet - 1);
  }

  public Command next() {
    int next = 0;
    for (int i = 1; i < commands.length; i++) {
      if (counts[i] * weights[next] < counts[next] * weights[i]) {
        next = i;
      }
    }
    return commands[next];
  }

  /** Notes that a command was issued for this many keys. */
  public void count(Command command, int keys) {
    for (int i = 0; i < commands.length; i++) {
      if (commands[i] == command) {
        counts[i] += keys;
      }
    }
  }
}

package dev.stampede.keyvalue.items;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses one client's commands, each at even intervals, so that they keep to a {@link Mix}. The
 * clients start at different points of those intervals, and so the mix holds over all of them even
 * when each sends only a few requests. For one thread.
 */
public final class CommandSchedule {
  /** In this order each takes its share of the turns that those before it left. */
  private static final Command[] ORDER = {
    Command.SET, Command.ADD, Command.DELETE, Command.TOUCH, Command.INCR, Command.GET
  };

  /** The multiples of an irrational number spread evenly, however few there are. */
  private static final double[] SPREADS = {
    (Math.sqrt(5) - 1) / 2, Math.sqrt(2), Math.sqrt(3), Math.sqrt(7), Math.sqrt(11), 0
  };

  /** Extra sets below this share of the mix's own are not worth a note. */
  private static final double NOTABLE = 0.05;

  private final Command[] commands;
  private final long[] weights;

  /** The weight of each command together with those after it. */
  private final long[] periods;

  private final long[] credits;
  private final Command store;

  /** Starts the schedule of the client with this number, whose gets ask for so many keys each. */
  public CommandSchedule(Mix mix, int keysPerGet, int client) {
    commands = Stream.of(ORDER).filter(each -> mix.share(each) > 0).toArray(Command[]::new);
    store = storeOf(mix);
    weights = new long[commands.length];
    periods = new long[commands.length];
    credits = new long[commands.length];

    long period = 0;
    for (int i = commands.length - 1; i >= 0; i--) {
      long parts = Math.round(mix.share(commands[i]) * 1e6);
      weights[i] = commands[i] == Command.GET ? parts : parts * keysPerGet;
      period += weights[i];
      periods[i] = period;
      // Client 0 starts with a set, as each of memaslap's does.
      credits[i] = period - 1 - (long) (client * SPREADS[i] % 1 * period);
    }
  }

  public Command next() {
    int last = commands.length - 1;
    for (int i = 0; i < last; i++) {
      credits[i] += weights[i];
      if (credits[i] >= periods[i]) {
        credits[i] -= periods[i];
        return commands[i];
      }
    }
    return commands[last];
  }

  /** The command that takes the turn of one that has nothing to work on. */
  public Command store() {
    return store;
  }

  /** Says so if forced sets that were not made up for have changed a workload's mix. */
  public static Optional<String> noteOnForcedSets(Mix mix, Tally measured) {
    long extra =
        measured.count(ItemCounters.FORCED_SETS) - measured.count(ItemCounters.SKIPPED_SETS);
    long requests = measured.accounted() - measured.count(Counters.UNSENT);
    if (extra <= Math.max(1, NOTABLE * mix.share(storeOf(mix)) * requests)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The mix did not hold: %,d of %,d requests were forced %ss, from clients that had no stored object to work on yet. Use --preload or a keyspace (--keys), or run for longer.",
            extra,
            requests,
            storeOf(mix).label()));
  }

  private static Command storeOf(Mix mix) {
    return mix.share(Command.SET) == 0 && mix.stores() ? Command.ADD : Command.SET;
  }
}

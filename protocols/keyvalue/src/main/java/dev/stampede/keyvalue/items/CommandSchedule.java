package dev.stampede.keyvalue.items;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses one client's commands, each at even intervals, so that they keep to a {@link Mix}. The
 * clients start at different points of those intervals, and so the mix holds over all of them even
 * when each sends only a few requests. For one thread.
 */
public final class CommandSchedule {
  /** In this order each takes its share of the turns that those before it left. */
  private static final Command[] ORDER = {
    Command.SET, Command.ADD, Command.DELETE, Command.TOUCH, Command.INCR, Command.DECR,
    Command.REPLACE, Command.APPEND, Command.PREPEND, Command.GAT, Command.GETS, Command.GET
  };

  /** The multiples of an irrational number spread evenly, however few there are. */
  private static final double[] SPREADS =
      DoubleStream.concat(
              DoubleStream.of((Math.sqrt(5) - 1) / 2),
              IntStream.of(2, 3, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71)
                  .mapToDouble(Math::sqrt))
          .toArray();

  /** Extra sets below this share of the mix's own are not worth a note. */
  private static final double NOTABLE = 0.05;

  private final Command[] commands;
  private final long[] weights;

  /** The weight of each command together with those after it. */
  private final long[] periods;

  private final long[] credits;
  private final Command store;

  private final long casWeight;
  private final long getsWeight;
  private long casCredit;
  private int custom;

  /** Client 0 keeps to this order, so that a lone client sends what memaslap's would. */
  private final @Nullable FurthestBehind memaslapOrder;

  /** Starts the schedule of the client with this number, whose gets average so many keys. */
  public CommandSchedule(Mix mix, List<CustomCommand> customs, double keysPerGet, int client) {
    commands =
        Stream.concat(
                customs.stream().map(unused -> Command.CUSTOM),
                Stream.of(ORDER).filter(each -> mix.shareBeside(customs, each) > 0))
            .toArray(Command[]::new);
    store = storeOf(mix);
    weights = new long[commands.length];
    periods = new long[commands.length];
    credits = new long[commands.length];
    long[] shares = new long[commands.length];
    long period = 0;
    for (int i = commands.length - 1; i >= 0; i--) {
      long parts =
          parts(
              i < customs.size() ? customs.get(i).share() : mix.shareBeside(customs, commands[i]));
      shares[i] = parts;
      weights[i] = commands[i] == Command.GET ? parts : Math.round((double) parts * keysPerGet);
      period += weights[i];
      periods[i] = period;

      credits[i] = period - 1 - (long) (client * SPREADS[i % SPREADS.length] % 1 * period);
    }
    memaslapOrder = client == 0 ? new FurthestBehind(commands, shares, keysPerGet) : null;
    casWeight = parts(mix.share(Command.CAS));
    getsWeight = parts(mix.share(Command.GETS));
    casCredit = (long) (client * SPREADS[0] % 1 * getsWeight);
  }

  private static long parts(double share) {
    return Math.round(share * 1e6);
  }

  /** The next command. A cas has no turn of its own: see {@link #casFollows}. */
  public Command next() {
    int chosen = memaslapOrder == null ? nextDue() : memaslapOrder.next();
    if (commands[chosen] == Command.CUSTOM) {
      custom = chosen;
    }
    return commands[chosen];
  }

  private int nextDue() {
    int last = commands.length - 1;
    for (int i = 0; i < last; i++) {
      credits[i] += weights[i];
      if (credits[i] >= periods[i]) {
        credits[i] -= periods[i];
        return i;
      }
    }
    return last;
  }

  /** Which of the custom commands had the latest turn among them. */
  public int custom() {
    return custom;
  }

  /** Takes the answer to a gets, and says whether a cas follows it. Hits make up for misses. */
  public boolean casFollows(boolean hit) {
    casCredit += casWeight;
    if (!hit || casWeight == 0 || casCredit < getsWeight) {
      return false;
    }
    casCredit -= getsWeight;
    return true;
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

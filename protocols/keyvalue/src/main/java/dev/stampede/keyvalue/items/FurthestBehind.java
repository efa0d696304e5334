package dev.stampede.keyvalue.items;

import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * memaslap's order of commands: the one furthest behind its share goes next. The sets that go with
 * a multi-get come before it, so that it has something to ask for. For one thread.
 */
final class FurthestBehind {
  /** Counts are in thousandths of a key, since a multi-get's mean width need not be whole. */
  private static final int ONE_KEY = 1_000;

  private final long[] shares;
  private final long[] steps;
  private final long[] counts;

  /** The commands' indexes, in the order in which they win a tie. */
  private final int[] order;

  /** Takes each command's share in millionths. */
  FurthestBehind(Command[] commands, long[] shares, double keysPerGet) {
    this.shares = shares;
    steps =
        Stream.of(commands)
            .mapToLong(each -> each == Command.GET ? Math.round(keysPerGet * ONE_KEY) : ONE_KEY)
            .toArray();
    counts = LongStream.of(steps).map(step -> step - ONE_KEY).toArray();
    order =
        IntStream.range(0, commands.length)
            .filter(index -> shares[index] > 0)
            .boxed()
            .sorted(Comparator.comparing(index -> commands[index]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** The index of the next command. */
  int next() {
    int next = order[0];
    for (int i : order) {
      if (counts[i] * shares[next] < counts[next] * shares[i]) {
        next = i;
      }
    }
    // Taking whole rounds off every count keeps the order, and keeps the products small.
    long rounds = counts[next] >= shares[next] ? counts[next] / shares[next] : 0;
    for (int i = 0; rounds > 0 && i < counts.length; i++) {
      counts[i] -= rounds * shares[i];
    }
    counts[next] += steps[next];
    return next;
  }
}

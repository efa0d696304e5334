package dev.stampede.feed;

import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Puts a log's lines in order of time, and spreads those of one stamp evenly over it. What it does
 * depends only on the stamps, so every node finds the same schedule. Not thread-safe.
 *
 * @param <T> what is kept of a line that is wanted
 */
final class TimeOrder<T> {
  /** A line may lie this far behind the newest before it, and still be put in its place. */
  static final long WINDOW_MICROS = 60_000_000;

  /** The window is shorter where it would hold more lines than this. */
  static final int WINDOW_LINES = 200_000;

  static final int MOST_IN_ONE_STAMP = 1_000_000;

  /** Takes the wanted lines, in order. */
  interface Receiver<T> {
    /**
     * Takes one line.
     *
     * @param position among all lines, wanted or not
     * @param micros since the earliest stamp
     */
    void accept(T line, long position, double micros);
  }

  private record Kept<T>(T line, int index) {}

  private static final class Stamp<T> {
    final List<Kept<T>> kept = new ArrayList<>(1);
    final long resolution;
    int lines;

    Stamp(long resolution) {
      this.resolution = resolution;
    }
  }

  private final TreeMap<Long, Stamp<T>> stamps = new TreeMap<>();
  private final Receiver<T> receiver;
  private long held;
  private long passed;
  private long first;
  private long latestPassed;
  private long misplaced;

  TimeOrder(Receiver<T> receiver) {
    this.receiver = receiver;
  }

  /**
   * Takes the file's next line, or null for one that only counts. A line that comes too late for
   * its place goes with the newest.
   */
  void add(@Nullable T line, long micros, long resolution) {
    boolean late = passed > 0 && micros <= latestPassed;
    misplaced += late ? 1 : 0;
    Stamp<T> stamp =
        stamps.computeIfAbsent(late ? stamps.lastKey() : micros, unseen -> new Stamp<>(resolution));
    if (stamp.lines == MOST_IN_ONE_STAMP) {
      throw new InputException(
          "more than 1,000,000 lines have one time, or are out of order behind it, so they cannot"
              + " be paced. Sort the log by time, or use a rate in place of the speed.");
    } else if (line != null) {
      stamp.kept.add(new Kept<>(line, stamp.lines));
    }
    stamp.lines++;
    held++;
    while (stamps.size() > 1
        && (held > WINDOW_LINES || stamps.lastKey() - stamps.firstKey() > WINDOW_MICROS)) {
      passOldest();
    }
  }

  /** The file has ended. */
  void finish() {
    while (!stamps.isEmpty()) {
      passOldest();
    }
  }

  /** How many lines came too late for their place. */
  long misplaced() {
    return misplaced;
  }

  /** From the earliest stamp to the latest, once the file has ended. */
  long spanMicros() {
    return latestPassed - first;
  }

  private void passOldest() {
    Map.Entry<Long, Stamp<T>> oldest = stamps.pollFirstEntry();
    Stamp<T> stamp = oldest.getValue();
    latestPassed = oldest.getKey();
    first = passed == 0 ? latestPassed : first;
    // A coarse stamp among finer ones must not reach past the next.
    long width =
        stamps.isEmpty()
            ? stamp.resolution
            : Math.min(stamp.resolution, stamps.firstKey() - latestPassed);
    for (Kept<T> kept : stamp.kept) {
      receiver.accept(
          kept.line,
          passed + kept.index,
          (double) (latestPassed - first) + (double) width * kept.index / stamp.lines);
    }
    passed += stamp.lines;
    held -= stamp.lines;
  }
}

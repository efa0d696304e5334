package dev.stampede.shard;

import static java.util.Objects.requireNonNull;

import dev.stampede.feed.FeedLine;
import io.netty.util.collection.LongObjectHashMap;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds a line back while an earlier one of its key is in flight, and lets other keys pass. Only
 * the loop's thread may touch it.
 */
final class KeyOrder {
  /** With this many held back, the shard takes no further line. */
  private static final int MOST_HELD = 4_096;

  /**
   * A line that waits.
   *
   * @param due when it was scheduled, or {@link Request#NONE} if that is when it is sent
   * @param units what it counts toward its phase's goal
   * @param extra whether it follows a line of the trace, and is none itself
   */
  record Held(FeedLine line, int phase, long due, int units, boolean extra) {}

  /** Stands for a key that is in flight, with nothing behind it. */
  private final ArrayDeque<Held> nothing = new ArrayDeque<>(0);

  private final LongObjectHashMap<ArrayDeque<Held>> busy = new LongObjectHashMap<>();
  private final ArrayDeque<Held> released = new ArrayDeque<>();
  private final boolean byKey;
  private int held;

  KeyOrder(boolean byKey) {
    this.byKey = byKey;
  }

  int size() {
    return held;
  }

  boolean isFull() {
    return held >= MOST_HELD;
  }

  /** Returns whether the line may go now. If not, it is held, and comes back from {@link #next}. */
  boolean admit(FeedLine line, int phase, long due) {
    if (!byKey) {
      return true;
    } else if (!busy.containsKey(line.key())) {
      busy.put(line.key(), nothing);
      return true;
    }
    behind(line.key()).add(new Held(line, phase, due, 1, false));
    held++;
    return false;
  }

  /** Puts a request before all others that wait for its key, which is in flight. */
  void follow(Held next) {
    (byKey ? behind(next.line.key()) : released).addFirst(next);
    held++;
  }

  /** The line's request has ended. */
  void ended(FeedLine line) {
    if (byKey) {
      Held next = requireNonNull(busy.get(line.key())).poll();
      if (next == null) {
        busy.remove(line.key());
      } else {
        released.add(next);
      }
    }
  }

  /** Takes a line that was held and may now go, if there is one. */
  @Nullable Held next() {
    Held next = released.poll();
    held -= next == null ? 0 : 1;
    return next;
  }

  /** Gives up every line that is held. */
  void abandon(Consumer<Held> each) {
    if (held > 0) {
      released.forEach(each);
      released.clear();
      for (ArrayDeque<Held> waiting : busy.values()) {
        waiting.forEach(each);
        waiting.clear();
      }
      held = 0;
    }
  }

  private ArrayDeque<Held> behind(long key) {
    if (requireNonNull(busy.get(key)).equals(nothing)) {
      busy.put(key, new ArrayDeque<>(2));
    }
    return requireNonNull(busy.get(key));
  }
}

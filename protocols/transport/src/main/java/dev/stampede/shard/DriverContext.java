package dev.stampede.shard;

import dev.stampede.schedule.ShardIndex;
import dev.stampede.schedule.SharedCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a shard's driver says to the rest of the cluster and to the user, and what it hears back.
 * Only the loop's thread may touch it.
 */
public final class DriverContext {
  /** The most characters of notes that a shard sends in an interval. */
  private static final int MOST_TEXT = 4 << 20;

  /** The way out of a node. Any thread may call it. */
  public interface Listener {
    void mark(SharedCounter mark);

    /** The node cannot go on with the run. */
    void giveUp(String reason);
  }

  private final String workload;
  private final ShardIndex place;
  private final Listener outlet;
  private final long[] marks;
  private final List<String> notes = new ArrayList<>();
  private @Nullable LongSupplier own;
  private Consumer<long[]> listener = unused -> {};
  private int text;
  private long dropped;

  DriverContext(String workload, ShardIndex place, Listener outlet) {
    this.workload = workload;
    this.place = place;
    this.outlet = outlet;
    this.marks = new long[place.count()];
  }

  /**
   * Tells a number to the workload's other shards a few times a second, and hears theirs, indexed
   * by shard. A shard that has not been heard from has 0.
   */
  public void share(LongSupplier own, Consumer<long[]> listener) {
    this.own = own;
    this.listener = listener;
  }

  /** Shows text on the console, with this interval. */
  public void note(String note) {
    if (text < MOST_TEXT) {
      text += note.length();
      notes.add(note);
    } else {
      dropped++;
    }
  }

  /** Ends the run, for a reason that completes "Node 1 left the run: ". */
  public void giveUp(String reason) {
    outlet.giveUp(reason);
  }

  /** Whether a closed loop should wait for the next interval, so that no note is dropped. */
  boolean crowded() {
    return text > MOST_TEXT / 2;
  }

  void publish() {
    long value = own == null ? 0 : own.getAsLong();
    if (place.count() > 1 && value != marks[place.number()]) {
      marks[place.number()] = value;
      outlet.mark(new SharedCounter(workload, place.number(), value));
    }
  }

  void hear(List<SharedCounter> heard) {
    for (SharedCounter mark : heard) {
      if (mark.workload().equals(workload) && mark.shard() != place.number()) {
        marks[mark.shard()] = mark.value();
      }
    }
    listener.accept(marks);
  }

  void moveNotesTo(List<String> all) {
    all.addAll(notes);
    if (dropped > 0) {
      all.add(dropped + " more messages came too fast to show.\n");
    }
    notes.clear();
    text = 0;
    dropped = 0;
  }
}

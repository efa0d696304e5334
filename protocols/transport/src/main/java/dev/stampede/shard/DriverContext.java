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

  /** Passes on to the coordinator what drivers say. Any thread may call it. */
  public interface Listener {
    /** A shard's counter has changed, and the workload's other shards should know. */
    void publish(SharedCounter counter);

    /** The node cannot go on with the run. */
    void giveUp(String reason);

    /** No node should go on, since the target is not fit for the run. */
    default void abort(String sentence) {
      giveUp(sentence);
    }
  }

  private final String workload;
  private final ShardIndex index;
  private final Listener listener;
  private final long[] values;
  private final List<String> notes = new ArrayList<>();
  private @Nullable LongSupplier own;
  private Consumer<long[]> onValues = unused -> {};
  private int text;
  private long dropped;

  DriverContext(String workload, ShardIndex index, Listener listener) {
    this.workload = workload;
    this.index = index;
    this.listener = listener;
    this.values = new long[index.count()];
  }

  /**
   * Publishes a counter to the workload's other shards a few times a second, and receives theirs,
   * indexed by shard. A shard that has not been heard from has 0.
   */
  public void shareCounter(LongSupplier own, Consumer<long[]> onValues) {
    this.own = own;
    this.onValues = onValues;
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
    listener.giveUp(reason);
  }

  /** Ends the whole run as {@code target_down}, whatever {@code on_node_loss} says. */
  public void abort(String sentence) {
    listener.abort(sentence);
  }

  /** Whether a closed loop should wait for the next interval, so that no note is dropped. */
  boolean notesNearLimit() {
    return text > MOST_TEXT / 2;
  }

  void publish() {
    long value = own == null ? 0 : own.getAsLong();
    if (index.count() > 1 && value != values[index.number()]) {
      values[index.number()] = value;
      listener.publish(new SharedCounter(workload, index.number(), value));
    }
  }

  void receive(List<SharedCounter> counters) {
    for (SharedCounter counter : counters) {
      if (counter.workload().equals(workload) && counter.shard() != index.number()) {
        values[counter.shard()] = counter.value();
      }
    }
    onValues.accept(values);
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

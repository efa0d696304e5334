package dev.stampede.stats;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A growing sum of histograms. A few are only listed, and added when the sum is asked for, since
 * most sums are never read. One thread adds; once it has stopped, any may read.
 */
public final class TimeSum {
  /** More than this are added up into one, so that a long-lived total stays small. */
  private static final int MOST_PARTS = 32;

  private final List<Times> parts = new ArrayList<>(2);
  private volatile @Nullable Times sum;

  private final @Nullable PendingTimes pending;

  public TimeSum() {
    this(null);
  }

  /** A sum that starts with times that are still to be read. */
  TimeSum(@Nullable PendingTimes pending) {
    this.pending = pending;
  }

  public void add(Times more) {
    sum = null;
    parts.add(more);
    if (parts.size() > MOST_PARTS) {
      Times all = Times.sum(parts);
      parts.clear();
      parts.add(all);
    }
  }

  /** Adds another without working out its sum. */
  void add(TimeSum other) {
    Times known = other.sum;
    if (known != null) {
      add(known);
    } else {
      other.parts.forEach(this::add);
      if (other.pending != null) {
        add(other.pending.times());
      }
    }
  }

  public Times times() {
    Times known = sum;
    if (known == null) {
      known = pending == null ? Times.sum(parts) : pending.times().plus(Times.sum(parts));
      sum = known;
    }
    return known;
  }
}

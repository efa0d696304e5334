package dev.stampede.stats;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A growing sum of histograms. A few are only listed, and added when the sum is asked for, since
 * most sums are never read. One thread adds; once it has stopped, any may read.
 */
public final class TimeSum {
  /** A sum of more than this is a long-lived total, and gets buckets of its own. */
  private static final int MOST_PARTS = 32;

  private final List<Times> parts = new ArrayList<>(4);
  private @Nullable TimeRecorder buckets;
  private volatile @Nullable Times sum;

  public void add(Times more) {
    sum = null;
    if (buckets != null) {
      buckets.add(more);
      return;
    }
    parts.add(more);
    if (parts.size() > MOST_PARTS) {
      buckets = new TimeRecorder();
      parts.forEach(buckets::add);
      parts.clear();
    }
  }

  /** Adds another without working out its sum. */
  void add(TimeSum other) {
    if (other.buckets != null || other.sum != null) {
      add(other.times());
    } else {
      other.parts.forEach(this::add);
    }
  }

  public Times times() {
    Times known = sum;
    if (known == null) {
      known = buckets != null ? buckets.times() : Times.sum(parts);
      sum = known;
    }
    return known;
  }
}

package dev.stampede.stats;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A recorder that an event loop has handed over unread. The first thread to want its times encodes
 * and empties it, so that the loop does not stop for that. Any thread may call it.
 */
final class PendingTimes {
  private @Nullable TimeRecorder recorder;
  private volatile @Nullable Times times;

  PendingTimes(TimeRecorder recorder) {
    this.recorder = recorder;
  }

  synchronized Times times() {
    if (recorder != null) {
      times = recorder.take();
      recorder = null;
    }
    return requireNonNull(times);
  }

  /** Whether the recorder is empty again, and the loop's to use. It never waits. */
  boolean isRead() {
    return times != null;
  }
}

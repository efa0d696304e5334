package dev.stampede.feed;

import dev.stampede.schedule.ClientPartition;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One shard's lines, on their way from a reading thread to the shard's loop. Neither takes a lock.
 */
public final class LineQueue {
  final ClientPartition partition;
  final int capacity;
  private final Queue<FeedLine> lines = new ConcurrentLinkedQueue<>();
  private final AtomicInteger size = new AtomicInteger();
  private final AtomicBoolean awaited = new AtomicBoolean();
  private volatile Runnable onLines = () -> {};
  private volatile @Nullable Thread reader;
  private volatile boolean complete;

  /** The first position that it still wants. Only its reader touches this. */
  long from;

  LineQueue(ClientPartition partition, int capacity, long from) {
    this.partition = partition;
    this.capacity = capacity;
    this.from = from;
  }

  /** Sets what a reader runs once {@link #peek} has found nothing, and is worth calling again. */
  public void onLines(Runnable task) {
    onLines = task;
  }

  /** The next line, or null when none is ready. */
  public @Nullable FeedLine peek() {
    FeedLine next = lines.peek();
    if (next == null && !complete && !awaited.getAndSet(true)) {
      LockSupport.unpark(reader);
      return lines.peek();
    }
    return next;
  }

  /** Takes the line that {@link #peek} gave. */
  public FeedLine remove() {
    if (size.decrementAndGet() == refillAt()) {
      LockSupport.unpark(reader);
    }
    return lines.remove();
  }

  /** Whether the trace's last line has been taken. */
  public boolean exhausted() {
    return complete && lines.isEmpty();
  }

  void readBy(Thread thread) {
    reader = thread;
  }

  void add(FeedLine line) {
    from = line.position() + 1;
    size.incrementAndGet();
    lines.add(line);
    if (awaited.get() && awaited.getAndSet(false)) {
      onLines.run();
    }
  }

  void complete() {
    complete = true;
    onLines.run();
  }

  boolean isFull() {
    return size.get() >= capacity;
  }

  boolean wantsRefill() {
    return size.get() <= refillAt();
  }

  boolean isAwaited() {
    return awaited.get();
  }

  private int refillAt() {
    return capacity - capacity / 4;
  }
}

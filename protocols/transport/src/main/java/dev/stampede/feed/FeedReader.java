package dev.stampede.feed;

import dev.stampede.schedule.ClientPartition;
import dev.stampede.trace.TraceRequest;
import dev.stampede.units.Speed;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A thread's work: it reads a trace, and deals each line to the queue of the shard that has its
 * client. One reader serves all of a node's shards, which keeps them near each other in the trace.
 * A shard that would hold the others up for long is given a reader of its own.
 */
final class FeedReader implements Runnable {
  private static final long PATIENCE_NANOS = 1_000_000_000;
  private static final long LONG_PAUSE_NANOS = 100_000_000;
  private static final long SHORT_PAUSE_NANOS = 200_000;

  private record Dealt(TraceRequest request, long key, LineQueue queue) {}

  /** Completes once a queue is full, or no more lines will come. */
  final CompletableFuture<Void> primed = new CompletableFuture<>();

  private final LineFeed feed;
  private final List<LineQueue> queues;
  private final @Nullable LineQueue[] byClient;

  FeedReader(LineFeed feed, List<LineQueue> queues) {
    this.feed = feed;
    this.queues = new ArrayList<>(queues);
    this.byClient = new LineQueue[feed.population()];
    queues.forEach(queue -> assign(queue.partition, queue));
  }

  @Override
  public void run() {
    queues.forEach(queue -> queue.readBy(Thread.currentThread()));
    try {
      Speed speed = feed.replay.speed();
      if (speed != null) {
        readByTime(speed);
      } else {
        readRounds();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      feed.failed(e);
    } finally {
      primed.complete(null);
    }
  }

  private void readRounds() {
    long length = feed.requests;
    long from = queues.stream().mapToLong(queue -> queue.from).min().orElse(0);
    for (long start = from - from % length; wanted(); start += length) {
      if (feed.whole.isEmpty()) {
        readRound(start);
      }
      for (FeedLine line : feed.whole) {
        long position = start + line.position();
        LineQueue queue = byClient[feed.client(position, line.key())];
        if (queue != null && position >= queue.from) {
          put(queue, new FeedLine(position, 0, line.key(), line.prepared()));
        }
      }
    }
  }

  /** Whether any of its shards will ever get a line. */
  private boolean wanted() {
    return !feed.closed() && queues.stream().anyMatch(queue -> feed.share(queue.partition) > 0);
  }

  private void readRound(long start) {
    try (LineCursor cursor = new LineCursor(feed.lines)) {
      for (long position = start; position < start + feed.requests && !feed.closed(); position++) {
        TraceRequest request = next(cursor);
        long key = feed.key(request);
        LineQueue queue = byClient[feed.client(position, key)];
        if (queue != null && position >= queue.from) {
          put(queue, new FeedLine(position, 0, key, feed.lines.prepare(request)));
        }
      }
    }
  }

  private void readByTime(Speed speed) {
    TimeOrder<Dealt> order =
        new TimeOrder<>(
            (line, position, micros) -> {
              if (position >= line.queue.from) {
                long due = (long) (micros * 1_000 / speed.factor());
                put(
                    line.queue,
                    new FeedLine(position, due, line.key, feed.lines.prepare(line.request)));
              }
            });
    try (LineCursor cursor = new LineCursor(feed.lines)) {
      for (long turn = 0; turn < feed.requests; turn++) {
        if (feed.closed()) {
          return;
        }
        TraceRequest request = next(cursor);
        long key = feed.key(request);
        LineQueue queue = byClient[feed.client(turn, key)];
        order.add(
            queue == null ? null : new Dealt(request, key, queue),
            request.micros().orElseThrow(() -> cursor.refusal("the trace changed during the run.")),
            cursor.resolutionMicros());
      }
    }
    order.finish();
    queues.forEach(LineQueue::complete);
  }

  static TraceRequest next(LineCursor cursor) {
    TraceRequest request = cursor.next();
    if (request == null) {
      throw cursor.refusal("the trace became shorter during the run.");
    }
    return request;
  }

  private void put(LineQueue queue, FeedLine line) {
    if (feed.closed()) {
      return;
    }
    queue.add(line);
    if (queue.isFull()) {
      primed.complete(null);
      awaitRoom(queue);
    }
  }

  private void awaitRoom(LineQueue full) {
    long othersContent = System.nanoTime();
    while (!full.wantsRefill() && !feed.closed()) {
      // With a speed, no other shard's next line is due before those in the full queue.
      if (feed.replay.speed() != null || queues.stream().noneMatch(LineQueue::isAwaited)) {
        LockSupport.parkNanos(LONG_PAUSE_NANOS);
        othersContent = System.nanoTime();
      } else if (!full.isFull()) {
        return;
      } else if (feed.openLoop || System.nanoTime() - othersContent > PATIENCE_NANOS) {
        queues.remove(full);
        assign(full.partition, null);
        var unused = feed.read(List.of(full));
        return;
      } else {
        LockSupport.parkNanos(SHORT_PAUSE_NANOS);
      }
    }
  }

  private void assign(ClientPartition partition, @Nullable LineQueue queue) {
    IntStream.range(0, partition.size()).forEach(n -> byClient[partition.client(n)] = queue);
  }
}

package dev.stampede.http.client;

import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.input.InputException;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.trace.ReplaySurvey;
import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One node's lines of a trace, in order and without end. Another thread reads and prepares the next
 * batch while the loops send this one, and no loop ever waits for it. A trace no longer than a
 * batch is read only once.
 */
final class TraceFeed implements RequestSource {
  static final int BATCH = 4_096;

  private final ReplayTraffic traffic;
  private final TraceRequests lines;
  private final ClientPartition partition;
  private final Executor reading;
  private Queue<PreparedRequest> current;
  private @Nullable CompletableFuture<Queue<PreparedRequest>> next;

  // Only one reading of a batch at a time touches these.
  private final List<PreparedRequest> wholeTrace = new ArrayList<>();
  private @Nullable TraceReader trace;
  private long turn;

  /**
   * Reads the first batch of the lines that fall to these clients, of which there must be some.
   * This blocks.
   *
   * @param requests how many the trace has to replay
   * @param reading runs one task at a time
   */
  TraceFeed(ReplayTraffic traffic, long requests, ClientPartition partition, Executor reading) {
    this.traffic = traffic;
    this.lines = new TraceRequests(traffic, partition);
    this.partition = partition;
    this.reading = reading;
    if (requests <= BATCH) {
      while (wholeTrace.size() < requests) {
        wholeTrace.add(lines.of(nextLine()));
      }
      closeTrace();
    }
    this.current = readBatch();
  }

  List<RequestSeries> series() {
    return lines.series();
  }

  /** Starts to read the batch after the current one, unless that has begun. */
  synchronized CompletableFuture<Queue<PreparedRequest>> readAhead() {
    if (next == null) {
      next = CompletableFuture.supplyAsync(this::readBatch, reading);
    }
    return next;
  }

  @Override
  public synchronized @Nullable PreparedRequest poll(RandomGenerator random) {
    if (current.isEmpty() && readAhead().isDone()) {
      current = readAhead().join();
      next = null;
      var unused = readAhead();
    }
    return current.poll();
  }

  @Override
  public synchronized void whenReady(Runnable task) {
    if (current.isEmpty()) {
      var unused = readAhead().whenComplete((batch, fault) -> task.run());
    } else {
      task.run();
    }
  }

  /** Closes the trace, and ends the feed: a late call finds no line, and is never told of one. */
  synchronized void close() {
    current.clear();
    next = new CompletableFuture<>();
    reading.execute(this::closeTrace);
  }

  private Queue<PreparedRequest> readBatch() {
    Queue<PreparedRequest> batch = new ArrayDeque<>(BATCH);
    for (; batch.size() < BATCH; turn++) {
      TraceRequest line = wholeTrace.isEmpty() ? nextLine() : null;
      if (partition.takes(turn)) {
        batch.add(line != null ? lines.of(line) : wholeTrace.get((int) (turn % wholeTrace.size())));
      }
    }
    return batch;
  }

  private TraceRequest nextLine() {
    TraceRequest line = trace == null ? null : ReplaySurvey.next(trace);
    if (line == null) {
      closeTrace();
      trace = traffic.open();
      line = ReplaySurvey.next(trace);
      if (line == null) {
        throw new InputException("the trace was emptied during the run.").at(trace.name());
      }
    }
    return line;
  }

  private void closeTrace() {
    if (trace != null) {
      trace.close();
      trace = null;
    }
  }
}

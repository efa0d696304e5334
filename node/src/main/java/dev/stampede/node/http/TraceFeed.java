package dev.stampede.node.http;

import dev.stampede.input.InputException;
import dev.stampede.plan.ReplayTraffic;
import dev.stampede.protocols.http.ReplayBytes;
import dev.stampede.schedule.Members;
import dev.stampede.trace.Replayable;
import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * One node's lines of a trace, in order and without end. A thread of its own reads and prepares the
 * next batch while the loops send this one. Any thread may take lines.
 */
final class TraceFeed {
  private static final int BATCH = 4_096;

  record Line(ByteBuf bytes, boolean head, int status) {}

  private final ReplayTraffic traffic;
  private final ReplayBytes bytes;
  private final Members members;
  private final ExecutorService reading =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("trace", true));
  private Queue<Line> current = new ArrayDeque<>();
  private CompletableFuture<Queue<Line>> next;

  // Only the reading thread touches these two.
  private @Nullable TraceReader trace;
  private long turn;

  /** Starts reading the lines that fall to these clients, of which there must be some. */
  TraceFeed(ReplayTraffic traffic, Members members) {
    this.traffic = traffic;
    this.bytes = new ReplayBytes(traffic);
    this.members = members;
    this.next = CompletableFuture.supplyAsync(this::readBatch, reading);
  }

  /** Waits when reading has fallen behind, which then shows as the generator being late. */
  synchronized Line take() {
    if (current.isEmpty()) {
      current = next.join();
      next = CompletableFuture.supplyAsync(this::readBatch, reading);
    }
    return current.remove();
  }

  void close() {
    reading.execute(this::closeTrace);
    reading.shutdown();
  }

  private Queue<Line> readBatch() {
    Queue<Line> batch = new ArrayDeque<>(BATCH);
    while (batch.size() < BATCH) {
      TraceRequest line = nextLine();
      if (members.takes(turn++)) {
        batch.add(
            new Line(
                Unpooled.unreleasableBuffer(Unpooled.wrappedBuffer(bytes.of(line))),
                line.method().equals("HEAD"),
                line.status()));
      }
    }
    return batch;
  }

  private TraceRequest nextLine() {
    TraceRequest line = trace == null ? null : Replayable.next(trace);
    if (line == null) {
      closeTrace();
      trace = traffic.open();
      line = Replayable.next(trace);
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

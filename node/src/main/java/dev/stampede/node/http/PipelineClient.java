package dev.stampede.node.http;

import dev.stampede.node.lane.Client;
import dev.stampede.node.lane.Request;
import dev.stampede.node.lane.Seat;
import dev.stampede.plan.HttpTraffic;
import dev.stampede.protocols.http.CacheMarks;
import dev.stampede.protocols.http.MalformedReply;
import dev.stampede.protocols.http.ReplyScanner;
import dev.stampede.protocols.http.Timeouts;
import dev.stampede.protocols.transport.Connection;
import dev.stampede.protocols.transport.Destination;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends requests on one connection, and matches replies to requests in order. */
final class PipelineClient implements Client, Connection.Listener {
  /** A larger request is shared between the writes, not copied into each. */
  private static final int LARGEST_COPIED = 8 << 10;

  private static final Set<String> IDEMPOTENT =
      Set.of("GET", "HEAD", "PUT", "DELETE", "OPTIONS", "TRACE");

  private final HttpTraffic traffic;
  private final Duration timeout;
  private final Supplier<Outgoing> requests;
  private final Connection connection;
  private final CacheMarks marks;
  private final ReplyScanner scanner;
  private final ArrayDeque<Request> waiting = new ArrayDeque<>(1);
  private final ArrayDeque<Outgoing> sent = new ArrayDeque<>(1);
  private @Nullable Consumer<@Nullable Failure> onConnected;
  private boolean reused;

  PipelineClient(
      Seat seat, HttpTraffic traffic, Destination destination, Supplier<Outgoing> requests) {
    this.traffic = traffic;
    this.marks = new CacheMarks(traffic.hitIf());
    this.scanner = new ReplyScanner(marks);
    this.timeout = seat.lane().workload().timeout();
    this.requests = requests;
    this.connection = seat.lane().connection(destination, seat.number(), this);
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    onConnected = done;
    connection.open();
  }

  @Override
  public int capacity() {
    return traffic.pipeline();
  }

  @Override
  public void send(Request request) {
    Outgoing next = requests.get();
    request.as(next.replies().series);
    waiting.add(request);
    sent.add(next);
    write(next.bytes());
  }

  @Override
  public void expire(Request request) {
    failAll(Timeouts.of(connection.target(), connection.isOpen(), scanner.midReply(), timeout));
  }

  @Override
  public void close() {
    connection.close();
    scanner.reset();
    reused = false;
  }

  @Override
  public void opened() {
    reportConnected(null);
  }

  @Override
  public void received(ByteBuf in) {
    try {
      while (!waiting.isEmpty() && scanner.scan(in, sent.element().head())) {
        reused = true;
        endOldest();
        if (!scanner.keepAlive() || !traffic.keepAlive()) {
          // A server that says it will close has not acted on the requests behind this one.
          resendAll();
          return;
        }
      }
      if (waiting.isEmpty() && in.isReadable()) {
        // Bytes that answer nothing would be taken for the next request's reply.
        close();
      }
    } catch (MalformedReply e) {
      failAll(new Failure(ErrorKind.MALFORMED_REPLY, connection.target() + ": " + e.getMessage()));
    }
  }

  @Override
  public void closed(Failure failure, boolean orderly) {
    reportConnected(failure);
    if (orderly && scanner.endsAtClose()) {
      endOldest();
      resendAll();
    } else if (scanner.midReply()) {
      failAll(new Failure(failure.kind(), failure.detail() + " in the middle of a reply"));
    } else if (reused && IDEMPOTENT.contains(traffic.method())) {
      // The server may have closed an idle connection just as we sent. A fresh one gets no second
      // chance.
      resendAll();
    } else {
      failAll(
          orderly
              ? new Failure(failure.kind(), failure.detail() + " without an HTTP reply")
              : failure);
    }
  }

  private void endOldest() {
    Outgoing oldest = sent.remove();
    oldest.replies().end(waiting.remove(), scanner, marks, oldest.expectedStatus());
  }

  private void write(ByteBuf bytes) {
    int length = bytes.readableBytes();
    if (length > LARGEST_COPIED) {
      connection.write(bytes.duplicate());
    } else {
      connection.out(length).writeBytes(bytes, 0, length);
    }
  }

  private void resendAll() {
    close();
    Iterator<Outgoing> again = sent.iterator();
    for (Request request : waiting) {
      Outgoing outgoing = again.next();
      request.count(outgoing.replies().retries, 1);
      write(outgoing.bytes());
    }
  }

  private void failAll(Failure failure) {
    close();
    sent.clear();
    while (!waiting.isEmpty()) {
      waiting.remove().fail(failure);
    }
  }

  private void reportConnected(@Nullable Failure failure) {
    Consumer<@Nullable Failure> done = onConnected;
    onConnected = null;
    if (done != null) {
      done.accept(failure);
    }
  }
}

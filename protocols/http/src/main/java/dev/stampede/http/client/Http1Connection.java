package dev.stampede.http.client;

import dev.stampede.http.wire.MalformedReply;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.WireRequest;
import dev.stampede.http.wire.WireRequest.Semantics;
import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.transport.ByteStream;
import dev.stampede.transport.Connection;
import dev.stampede.transport.TimeoutMessages;
import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * HTTP/1.0 and 1.1, in which replies come in the order of their requests. The socket is closed
 * before an exchange hears of an end that costs it, so the exchange may send again at once.
 */
final class Http1Connection implements HttpConnection, Connection.Listener {
  /** A larger body is shared between the writes, not copied into each. */
  private static final int LARGEST_COPIED = 8 << 10;

  private final ByteStream stream;
  private final Duration timeout;
  private final IdleListener idle;
  private final ReplyScanner scanner = new ReplyScanner(new ReplyScanner.Observer() {});
  private final ArrayDeque<HttpExchange> carried = new ArrayDeque<>(1);

  /** Whether the socket has answered or been idle, so that the server may see fit to close it. */
  private boolean reused;

  Http1Connection(
      Function<Connection.Listener, ByteStream> streams, Duration timeout, IdleListener idle) {
    this.timeout = timeout;
    this.idle = idle;
    this.stream = streams.apply(this);
  }

  @Override
  public void setUp(SocketOptions options, @Nullable InetSocketAddress local) {
    stream.setUp(options, local);
  }

  @Override
  public void open() {
    stream.open();
  }

  @Override
  public boolean isOpen() {
    return stream.isOpen();
  }

  @Override
  public void send(HttpExchange exchange) {
    carried.add(exchange);
    WireRequest request = exchange.request();
    ByteBuf head = request.head();
    int length = request.bodyLength();
    boolean copied = length <= LARGEST_COPIED;
    ByteBuf out = stream.out(head.readableBytes() + (copied ? length : 0));
    out.writeBytes(head, head.readerIndex(), head.readableBytes());
    for (int done = 0; done < length; ) {
      ByteBuf piece = request.body(done);
      done += piece.readableBytes();
      if (copied) {
        out.writeBytes(piece, piece.readerIndex(), piece.readableBytes());
      } else {
        stream.write(piece.duplicate());
      }
    }
  }

  /** A late reply would be taken for the next request's, so all that is carried fails. */
  @Override
  public void expire(HttpExchange exchange) {
    failAll(TimeoutMessages.of(stream.target(), stream.isOpen(), scanner.midReply(), timeout));
  }

  @Override
  public void cancel(HttpExchange exchange) {
    close();
  }

  @Override
  public void close() {
    stream.close();
    scanner.reset();
    carried.clear();
    reused = false;
  }

  @Override
  public void opened() {
    if (carried.isEmpty()) {
      reused = true;
      idle.openedIdle();
    }
  }

  @Override
  public void received(ByteBuf in) {
    if (carried.isEmpty()) {
      if (holdsMoreThanLineEnds(in)) {
        close();
        idle.closedIdle(
            new Failure(ErrorKind.MALFORMED_REPLY, stream.target() + " sent bytes unasked"));
      }
      return;
    }
    boolean more = true;
    while (more) {
      more = readReply(in) && in.isReadable() && !carried.isEmpty();
    }
  }

  @Override
  public void closed(Failure failure, boolean orderly) {
    if (carried.isEmpty()) {
      close();
      idle.closedIdle(failure);
    } else if (orderly && scanner.endsAtClose()) {
      finishLast(carried.remove());
    } else if (scanner.midReply()) {
      abandon().forEach(exchange -> exchange.cutShort(failure));
    } else {
      // The server may have closed an idle connection just as we sent. A fresh one gets no second
      // chance.
      boolean raced = reused;
      for (HttpExchange exchange : abandon()) {
        if (raced && idempotent(exchange)) {
          exchange.unanswered(failure);
        } else {
          exchange.failed(orderly ? withoutReply(failure) : failure);
        }
      }
    }
  }

  /** Reads toward the end of the oldest exchange's reply, and says whether another may follow. */
  private boolean readReply(ByteBuf in) {
    HttpExchange oldest = carried.element();
    WireRequest request = oldest.request();
    int start = in.readerIndex();
    scanner.observeWith(oldest.observer());
    boolean whole;
    try {
      whole = scanner.scan(in, request.semantics() == Semantics.HEAD);
    } catch (MalformedReply e) {
      oldest.read(in, start, in.writerIndex());
      failAll(new Failure(ErrorKind.MALFORMED_REPLY, stream.target() + ": " + e.getMessage()));
      return false;
    }
    if (whole || scanner.midReply()) {
      oldest.firstByte();
    }
    oldest.read(in, start, in.readerIndex());
    if (!whole) {
      oldest.partlyReplied(scanner);
      return false;
    }
    carried.remove();
    if (request.last()
        || !scanner.keepAlive()
        || (carried.isEmpty() && holdsMoreThanLineEnds(in))) {
      finishLast(oldest);
      return false;
    }
    reused = true;
    oldest.replied(scanner);
    return stream.isOpen();
  }

  /** Ends the last exchange that this socket will answer, and then those that were behind it. */
  private void finishLast(HttpExchange answered) {
    // A server that says it will close acts on no later request (RFC 9112, section 9.6).
    boolean ignored = scanner.announcedClose();
    List<HttpExchange> behind = abandon();
    answered.replied(scanner);
    if (behind.isEmpty()) {
      return;
    }
    Failure cause =
        new Failure(ErrorKind.CONNECTION_CLOSED, stream.target() + " closed the connection");
    for (HttpExchange exchange : behind) {
      if (ignored || idempotent(exchange)) {
        exchange.unanswered(cause);
      } else {
        exchange.failed(withoutReply(cause));
      }
    }
  }

  /**
   * Skips the line ends that some servers leave behind a body. Any other byte answers nothing, and
   * would be taken for the next request's reply.
   */
  private static boolean holdsMoreThanLineEnds(ByteBuf in) {
    while (in.isReadable()) {
      byte next = in.readByte();
      if (next != '\r' && next != '\n') {
        return true;
      }
    }
    return false;
  }

  /** Closes, and gives the exchanges that must be told. */
  private List<HttpExchange> abandon() {
    List<HttpExchange> lost = carried.isEmpty() ? List.of() : List.copyOf(carried);
    close();
    return lost;
  }

  private void failAll(Failure failure) {
    abandon().forEach(exchange -> exchange.failed(failure));
  }

  private static Failure withoutReply(Failure cause) {
    return new Failure(cause.kind(), cause.detail() + " without an HTTP reply");
  }

  private static boolean idempotent(HttpExchange exchange) {
    return exchange.request().semantics() != Semantics.NOT_IDEMPOTENT;
  }
}

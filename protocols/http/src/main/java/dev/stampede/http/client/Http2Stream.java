package dev.stampede.http.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.http.http2.StreamReply;
import dev.stampede.http.wire.WireRequest;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** An exchange on an {@link Http2Connection}, from its sending to its end. It is reused. */
final class Http2Stream {
  final StreamReply reply = new StreamReply();

  /** A copy of the request's head, since the stream may have to wait. */
  byte[] head = new byte[0];

  int headLength;

  @Nullable HttpExchange exchange;

  /** Null while it waits for a socket with room. */
  @Nullable Http2Session session;

  /** Whether its exchange was told that it is held. */
  boolean held;

  int id;
  int bodyLeft;

  /** How many more bytes of the body the server will take. A setting can make it negative. */
  long sendWindow;

  /** The bytes of DATA that have come since the stream's window was last restored. */
  int received;

  void begin(HttpExchange next) {
    WireRequest request = next.request();
    ByteBuf text = request.head();
    headLength = text.readableBytes();
    if (headLength > head.length) {
      head = new byte[headLength + 32];
    }
    text.getBytes(text.readerIndex(), head, 0, headLength);
    exchange = next;
    held = false;
    bodyLeft = request.bodyLength();
    received = 0;
    reply.expect(next.observer(), request.semantics() == WireRequest.Semantics.HEAD);
  }

  HttpExchange exchange() {
    return requireNonNull(exchange);
  }
}

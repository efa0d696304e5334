package dev.stampede.http.client;

import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.http.wire.WireRequest;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;

/**
 * One request and its reply, as a workload gives it to an {@link HttpConnection}. Each send ends
 * with one call of {@link #replied}, {@link #unanswered}, {@link #cutShort} or {@link #failed}.
 * From within any call here, the workload may send on the connection or close it.
 */
public interface HttpExchange {
  /** What to send. Its head is read before {@link HttpConnection#send} returns. */
  WireRequest request();

  /** Sees the reply's status, headers and body, from the reply's start until the exchange ends. */
  ReplyScanner.Observer observer();

  /** It must wait until the server allows another stream. That wait is the generator's own. */
  default void held() {}

  /** Ends the wait of {@link #held}, and says whether the request should still be sent. */
  default boolean released() {
    return true;
  }

  /** The first byte of the reply, or of an interim reply, is here. It may be called again. */
  default void firstByte() {}

  /** These bytes of an HTTP/1 reply were read, as they were on the wire. */
  default void read(ByteBuf in, int from, int to) {}

  /** All that has arrived is read, and the reply is not whole yet. */
  default void partlyReplied(ReplyView reply) {}

  void replied(ReplyView reply);

  /** The connection ended before any of the reply, and it is safe to send the request again. */
  void unanswered(Failure cause);

  /** The connection ended in the middle of the reply, or of one ahead of it. */
  default void cutShort(Failure cause) {
    failed(new Failure(cause.kind(), cause.detail() + " in the middle of a reply"));
  }

  void failed(Failure failure);
}

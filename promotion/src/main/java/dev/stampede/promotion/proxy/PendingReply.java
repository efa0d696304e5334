package dev.stampede.promotion.proxy;

import io.netty.handler.codec.http.HttpContent;

/**
 * A request that could not be answered at once. Confined to the loop of the client's connection.
 */
interface PendingReply {
  void start();

  /** Whether {@link #sendBody} may be called now. The recipient hears when that changes. */
  boolean takesBody();

  /** Passes on a part of the request's body, which stays the caller's to release. */
  void sendBody(HttpContent part);

  /** The recipient has room again. */
  void resume();

  /** The recipient is gone. */
  void cancel();
}

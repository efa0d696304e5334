package dev.stampede.promotion.proxy;

import io.netty.handler.codec.http.HttpResponseStatus;

/** Why the proxy answers a request with an error of its own. */
final class ProxyRefusal extends Exception {
  private static final long serialVersionUID = 1;

  private final int status;

  ProxyRefusal(HttpResponseStatus status, String reason) {
    super(reason, null, false, false);
    this.status = status.code();
  }

  void tell(ResponseSink client) {
    client.answer(HttpResponseStatus.valueOf(status), String.valueOf(getMessage()));
  }
}

package dev.stampede.promotion.proxy;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;

/** Where the answer to one request goes. Exactly one of the three endings is called. */
interface ResponseSink {
  /** Relays a 1xx response. The headers become the recipient's. */
  void inform(HttpResponseStatus status, HttpHeaders headers);

  /** Starts relaying a response. The headers become the recipient's. */
  void begin(HttpResponseStatus status, HttpHeaders headers, String cacheStatus);

  /** Relays a part of the body, which stays the caller's to release. */
  void body(ByteBuf part);

  /** Sends what was relayed so far, and returns whether there is room for more. */
  boolean flush();

  /** The origin can take more of the request's body. */
  void wantBody();

  /** Ends a relayed response. */
  void end();

  /** Ends with a response from the cache. The headers become the recipient's. */
  void serve(StoredResponse stored, HttpHeaders headers, String cacheStatus);

  /** Ends with an answer of the proxy's own, or by breaking off if a response has begun. */
  void answer(HttpResponseStatus status, String text);
}

package dev.stampede.http.wire;

import io.netty.buffer.ByteBuf;
import java.util.Set;

/**
 * A request that is ready to send. Its buffers may be shared and sent again, so they have no
 * reference count, and whoever reads them leaves their indexes alone.
 */
public interface WireRequest {
  /** What a connection must know of a request's method. */
  enum Semantics {
    /** It may be sent again, and its reply has no body whatever the headers say. */
    HEAD,
    IDEMPOTENT,
    /** Sending it twice might act twice. */
    NOT_IDEMPOTENT;

    /** RFC 9110, section 9.2.2. */
    private static final Set<String> REPEATABLE =
        Set.of("GET", "PUT", "DELETE", "OPTIONS", "TRACE");

    public static Semantics of(String method) {
      if (method.equals("HEAD")) {
        return HEAD;
      }
      return REPEATABLE.contains(method) ? IDEMPOTENT : NOT_IDEMPOTENT;
    }
  }

  Semantics semantics();

  /** Whether it tells the server that no request will follow on its connection. */
  boolean last();

  /** The request line and the headers in HTTP/1's text, with the empty line that ends them. */
  ByteBuf head();

  int bodyLength();

  /** The next piece of the body, given how many bytes the earlier pieces held. */
  ByteBuf body(int from);
}

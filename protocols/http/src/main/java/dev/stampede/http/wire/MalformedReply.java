package dev.stampede.http.wire;

import static java.util.Objects.requireNonNullElse;

/** The bytes are not an HTTP reply, or pass a limit. The connection cannot be used again. */
public final class MalformedReply extends Exception {
  private static final long serialVersionUID = 1L;

  MalformedReply(String message) {
    super(message, null, false, false);
  }

  @Override
  public String getMessage() {
    return requireNonNullElse(super.getMessage(), "");
  }
}

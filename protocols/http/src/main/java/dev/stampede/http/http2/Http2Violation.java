package dev.stampede.http.http2;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.stats.ErrorKind;

/** The server broke HTTP/2's rules or passed a limit, so that the connection cannot go on. */
public final class Http2Violation extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient ErrorKind kind;
  private final Http2Code code;

  Http2Violation(ErrorKind kind, Http2Code code, String message) {
    super(message, null, false, false);
    this.kind = kind;
    this.code = code;
  }

  public static Http2Violation of(Http2Code code, String message) {
    return new Http2Violation(ErrorKind.MALFORMED_REPLY, code, message);
  }

  public static Http2Violation protocol(String message) {
    return of(Http2Code.PROTOCOL_ERROR, message);
  }

  static Http2Violation compression(String message) {
    return of(Http2Code.COMPRESSION_ERROR, message);
  }

  public ErrorKind kind() {
    return kind;
  }

  /** What to tell the server in GOAWAY. */
  public Http2Code code() {
    return code;
  }

  @Override
  public String getMessage() {
    return requireNonNullElse(super.getMessage(), "");
  }
}

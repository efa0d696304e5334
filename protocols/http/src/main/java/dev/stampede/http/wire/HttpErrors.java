package dev.stampede.http.wire;

import dev.stampede.stats.ErrorKind;
import java.util.List;

/** The kinds of error that are HTTP statuses, and those of HTTP/2. */
public final class HttpErrors {
  public static final ErrorKind HTTP_4XX = new ErrorKind("http_4xx", ErrorKind.Blame.REPLY);

  public static final ErrorKind HTTP_5XX = new ErrorKind("http_5xx", ErrorKind.Blame.REPLY);

  /** HTTP/2 was asked for, and the target does not speak it. */
  public static final ErrorKind NOT_HTTP2 = new ErrorKind("not_http2", ErrorKind.Blame.BROKEN);

  /** The target ended a stream with RST_STREAM. */
  public static final ErrorKind STREAM_RESET =
      new ErrorKind("stream_reset", ErrorKind.Blame.BROKEN);

  /** The target refused stream after stream, and answered none between. */
  public static final ErrorKind STREAM_REFUSED =
      new ErrorKind("stream_refused", ErrorKind.Blame.REPLY);

  /** The target sent GOAWAY, and the request could not be finished or sent again. */
  public static final ErrorKind GOAWAY = new ErrorKind("goaway", ErrorKind.Blame.BROKEN);

  public static final ErrorKind HEADERS_TOO_LARGE =
      new ErrorKind("headers_too_large", ErrorKind.Blame.BROKEN);
  public static final ErrorKind HEADER_TABLE_TOO_LARGE =
      new ErrorKind("header_table_too_large", ErrorKind.Blame.BROKEN);

  public static final List<ErrorKind> ALL =
      List.of(
          HTTP_4XX,
          HTTP_5XX,
          NOT_HTTP2,
          STREAM_RESET,
          STREAM_REFUSED,
          GOAWAY,
          HEADERS_TOO_LARGE,
          HEADER_TABLE_TOO_LARGE);

  private HttpErrors() {}
}

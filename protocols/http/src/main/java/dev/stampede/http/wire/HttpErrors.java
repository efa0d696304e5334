package dev.stampede.http.wire;

import dev.stampede.stats.ErrorKind;
import java.util.List;

/** The kinds of error that are HTTP statuses. */
public final class HttpErrors {
  public static final ErrorKind HTTP_4XX = new ErrorKind("http_4xx", ErrorKind.Blame.REPLY);

  public static final ErrorKind HTTP_5XX = new ErrorKind("http_5xx", ErrorKind.Blame.REPLY);

  public static final List<ErrorKind> ALL = List.of(HTTP_4XX, HTTP_5XX);

  private HttpErrors() {}
}

package dev.stampede.coordinator.web;

/** Ends a request with an HTTP status and a sentence for the user. */
public final class WebException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  public WebException(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  public int status() {
    return status;
  }

  WebResponse response() {
    WebResponse response = WebResponse.error(status, String.valueOf(getMessage()));
    return status == 401 ? response.withHeader("WWW-Authenticate", "Bearer") : response;
  }
}

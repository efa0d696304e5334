package dev.stampede.api.internal.run;

/** The coordinator does not answer, or cannot work. The message is for the user. */
public final class ApiUnreachableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ApiUnreachableException(String message) {
    super(message, null, false, false);
  }
}

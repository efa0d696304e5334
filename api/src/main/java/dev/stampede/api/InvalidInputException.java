package dev.stampede.api;

/**
 * A plan, file or setting was refused, and no load was sent. The message names the place and the
 * cause.
 */
public final class InvalidInputException extends StampedeException {
  private static final long serialVersionUID = 1L;

  InvalidInputException(String message) {
    super(message, null);
  }
}

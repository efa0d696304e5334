package dev.stampede.api;

/**
 * The coordinator did not answer when it was handed a run. One that is lost during a run gives an
 * aborted result instead.
 */
public final class CoordinatorUnreachableException extends StampedeException {
  private static final long serialVersionUID = 1L;

  CoordinatorUnreachableException(String message) {
    super(message, null);
  }
}

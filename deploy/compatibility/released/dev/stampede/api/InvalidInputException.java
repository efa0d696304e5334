// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class InvalidInputException extends StampedeException {
  InvalidInputException() {}
}

// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class CoordinatorUnreachableException extends StampedeException {
  CoordinatorUnreachableException() {}
}

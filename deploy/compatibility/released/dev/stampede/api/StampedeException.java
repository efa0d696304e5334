// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public class StampedeException extends RuntimeException {
  StampedeException() {}
}

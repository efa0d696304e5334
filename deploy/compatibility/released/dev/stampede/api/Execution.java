// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class Execution<R> {
  Execution() {}

  public R await() {
    throw null;
  }

  public java.util.Optional<R> await(java.time.Duration a) {
    throw null;
  }

  public boolean isDone() {
    throw null;
  }

  public void stop() {
    throw null;
  }
}

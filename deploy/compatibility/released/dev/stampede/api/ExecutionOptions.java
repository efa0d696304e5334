// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class ExecutionOptions {
  ExecutionOptions() {}

  public static ExecutionOptions defaults() {
    throw null;
  }

  public ExecutionOptions onInterval(java.util.function.Consumer<IntervalStats> a) {
    throw null;
  }

  public ExecutionOptions onMessage(java.util.function.Consumer<String> a) {
    throw null;
  }

  public ExecutionOptions saveIn(java.nio.file.Path a) {
    throw null;
  }
}

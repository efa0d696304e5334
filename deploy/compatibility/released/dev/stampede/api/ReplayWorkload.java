// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class ReplayWorkload extends WorkloadSpec<ReplayWorkload> {
  ReplayWorkload() {}

  public ReplayWorkload forward(boolean a) {
    throw null;
  }

  public ReplayWorkload header(String a, String b) {
    throw null;
  }

  public static ReplayWorkload of(String a, java.nio.file.Path b) {
    throw null;
  }

  public ReplayWorkload pipeline(int a) {
    throw null;
  }
}

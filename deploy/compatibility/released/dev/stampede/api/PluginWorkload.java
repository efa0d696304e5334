// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class PluginWorkload extends WorkloadSpec<PluginWorkload> {
  PluginWorkload() {}

  public static PluginWorkload of(String a, java.util.Map<String, ?> b) {
    throw null;
  }
}

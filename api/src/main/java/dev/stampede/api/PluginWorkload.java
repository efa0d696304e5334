package dev.stampede.api;

import java.util.Map;

/** A workload of any protocol, such as one from a plug-in, given by the names of its fields. */
public final class PluginWorkload extends WorkloadSpec<PluginWorkload> {
  private PluginWorkload() {}

  /**
   * Fills the section of a plan that has this protocol's key.
   *
   * @param protocol the section's key in a YAML workload, such as {@code http}
   * @param section its fields, with values as for {@link LoadPlan.Builder#set}
   */
  public static PluginWorkload of(String protocol, Map<String, ?> section) {
    PluginWorkload workload = new PluginWorkload();
    return workload.set(protocol, section);
  }
}

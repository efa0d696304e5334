package dev.stampede.schedule;

import dev.stampede.input.InputException;
import dev.stampede.plan.Workload;
import java.util.Map;

/**
 * What a node brings to a run.
 *
 * @param threads its event loops, unless a plan says how many
 * @param weight its part of the clients, and so of the rate, against the other nodes' weights
 * @param labels what a workload can pick it by
 */
public record Capacity(int threads, int weight, Map<String, String> labels) {
  public Capacity {
    InputException.checkRange("threads", threads, 1, 1_024);
    InputException.checkRange("weight", weight, 1, 100);
    labels = Workload.checkLabels("labels", labels);
  }

  /** A node like any other. */
  public static Capacity plain(int threads) {
    return new Capacity(threads, 1, Map.of());
  }

  /** Whether it has every label that a workload asks for. */
  public boolean serves(Workload workload) {
    return labels.entrySet().containsAll(workload.nodeLabels().entrySet());
  }
}

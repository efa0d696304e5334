package dev.stampede.node;

import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.random.Seeds;
import dev.stampede.schedule.Layout;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a run may do to its whole process for a cleaner tail. The launcher allows it through system
 * properties, since a program that embeds the library has threads and code that are not ours.
 */
public final class ProcessTuning {
  private static final String PIN_PROPERTY = "stampede.pin.auto";

  /** Set for the commands that make one run, to a number that all their processes share. */
  private static final String SINGLE_RUN_PROPERTY = "stampede.single.run";

  private ProcessTuning() {}

  /** For the parent of local nodes: keeps off their loops' cores, and stops C2. This blocks. */
  public static void onlyCoordinate(Layout layout) {
    if (singleRun() && IntStream.range(0, layout.nodes().size()).allMatch(layout::lightLoad)) {
      OptimizingCompiler.stop();
      if (pins(layout.plan())) {
        new CpuPinning()
            .pinIfSpare(List.of(), firstCore(0), 0, loops(layout, layout.nodes().size()));
      }
    }
  }

  /** For a node that has warmed up. An origin in the run may have far more to do than the loops. */
  static void afterWarmup(Layout layout, int node) {
    if (singleRun() && layout.plan().origin() == null && layout.lightLoad(node)) {
      OptimizingCompiler.stop();
    }
  }

  /** Whether loops are pinned unasked, if they leave a core free. */
  static boolean pins(Plan plan) {
    return Boolean.getBoolean(PIN_PROPERTY)
        && CpuPinning.isSupported()
        && !plan.pin()
        && plan.origin() == null
        && plan.workloads().stream().allMatch(Workload::openLoop);
  }

  /** Runs that share a machine should not all begin at its first core. */
  static int firstCore(long runId) {
    return Math.floorMod(Seeds.mix(Long.getLong(SINGLE_RUN_PROPERTY, runId), 0), 1 << 16);
  }

  /** The loops of so many nodes, from the first. */
  static int loops(Layout layout, int nodes) {
    return IntStream.range(0, nodes).map(layout::threads).sum();
  }

  private static boolean singleRun() {
    return Long.getLong(SINGLE_RUN_PROPERTY) != null;
  }
}

package dev.stampede.coordinator.live;

import dev.stampede.coordinator.NodeStatus;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.coordinator.api.Runs;
import java.util.List;

/** Where the runs of a live page take place: a standing cluster, or one command. */
public interface RunSource {
  List<NodeStatus> nodes();

  /** The runs that have not ended, in the order in which they run. */
  List<RunStatus> queue();

  /** The latest runs that have ended, newest first. */
  List<RunStatus> past(int limit);

  /** Whether it is about to go away for good, so that a page may stop asking. */
  default boolean closing() {
    return false;
  }

  /** A standing cluster. */
  static RunSource of(Runs runs) {
    return new RunSource() {
      @Override
      public List<NodeStatus> nodes() {
        return runs.cluster().nodes();
      }

      @Override
      public List<RunStatus> queue() {
        return runs.queue();
      }

      @Override
      public List<RunStatus> past(int limit) {
        return runs.list(Integer.MAX_VALUE).stream()
            .filter(run -> run.state().over())
            .limit(limit)
            .toList();
      }
    };
  }
}

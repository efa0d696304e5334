package dev.stampede.coordinator;

import dev.stampede.results.Interval;
import dev.stampede.results.Participant;
import java.util.List;

/**
 * Watches a run as it goes, such as a console. Calls come one at a time, may block, and slow
 * nothing else.
 */
public interface Viewer {
  /** Every node is connected, and the load is about to start. */
  default void started(List<Participant> nodes) {}

  default void interval(Interval interval) {}

  /** Shows each of several in turn. */
  static Viewer all(List<Viewer> viewers) {
    return new Viewer() {
      @Override
      public void started(List<Participant> nodes) {
        viewers.forEach(viewer -> viewer.started(nodes));
      }

      @Override
      public void interval(Interval interval) {
        viewers.forEach(viewer -> viewer.interval(interval));
      }
    };
  }
}

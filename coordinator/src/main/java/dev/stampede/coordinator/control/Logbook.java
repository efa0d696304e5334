package dev.stampede.coordinator.control;

import dev.stampede.coordinator.result.Course;
import dev.stampede.schedule.Timeline;
import dev.stampede.units.Rate;
import java.util.ArrayList;
import java.util.List;

/** Keeps a run's {@link Course}. Instants are nanoseconds from the run's start. */
final class Logbook {

  private record Hole(String node, String reason, long from, long to) {}

  private final List<Hole> holes = new ArrayList<>();
  private final List<Course.RateChange> changes = new ArrayList<>();

  void openGap(String node, String reason, long from) {
    holes.add(new Hole(node, reason, from, Timeline.NEVER));
  }

  /** Every lane is being sent again. */
  void closeGaps(long instant) {
    holes.replaceAll(
        hole -> new Hole(hole.node, hole.reason, hole.from, Math.min(hole.to, instant)));
  }

  /** Past the limit, each change replaces the one before. */
  void rateChanged(String workload, Rate rate, long instant) {
    if (changes.size() == Course.MOST) {
      changes.remove(Course.MOST - 1);
    }
    changes.add(new Course.RateChange(workload, rate.perSecond(), seconds(instant)));
  }

  Course course(long end, List<Course.Silence> silences) {
    return new Course(
        holes.stream()
            .map(
                hole ->
                    new Course.Gap(
                        hole.node,
                        hole.reason,
                        seconds(Math.min(hole.from, end)),
                        seconds(Math.min(hole.to, end))))
            .toList(),
        changes,
        silences);
  }

  static double seconds(long instant) {
    return Math.max(0, instant / 1_000_000) / 1e3;
  }
}

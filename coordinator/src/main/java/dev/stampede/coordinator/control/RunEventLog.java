package dev.stampede.coordinator.control;

import dev.stampede.results.RunEvents;
import dev.stampede.schedule.Timeline;
import dev.stampede.units.Rate;
import java.util.ArrayList;
import java.util.List;

/** Keeps a run's {@link RunEvents}. Instants are nanoseconds from the run's start. */
final class RunEventLog {

  private record GapSpan(String node, String reason, long from, long to) {}

  private final List<GapSpan> holes = new ArrayList<>();
  private final List<RunEvents.RateChange> changes = new ArrayList<>();

  void openGap(String node, String reason, long from) {
    holes.add(new GapSpan(node, reason, from, Timeline.NEVER));
  }

  /** Every shard is being sent again. */
  void closeGaps(long instant) {
    holes.replaceAll(
        hole -> new GapSpan(hole.node, hole.reason, hole.from, Math.min(hole.to, instant)));
  }

  /** Past the limit, each change replaces the one before. */
  void rateChanged(String workload, Rate rate, long instant) {
    if (changes.size() == RunEvents.MOST) {
      changes.remove(RunEvents.MOST - 1);
    }
    changes.add(new RunEvents.RateChange(workload, rate.perSecond(), seconds(instant)));
  }

  RunEvents course(long end, List<RunEvents.Silence> silences) {
    return new RunEvents(
        holes.stream()
            .map(
                hole ->
                    new RunEvents.Gap(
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

package dev.stampede.cli.campaign;

import dev.stampede.cli.console.LiveLine;
import dev.stampede.cli.console.MeasureText;
import dev.stampede.cli.console.StatusLine;
import dev.stampede.coordinator.Viewer;
import dev.stampede.coordinator.result.Measure;
import dev.stampede.coordinator.result.RunResult;
import dev.stampede.document.Scalars;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Shows which run of a campaign is going, the time left, and how each run came out. */
final class Progress {
  private final StatusLine status;
  private final TimeLeft timeLeft;
  private final int planned;
  private long began;

  Progress(Campaign campaign, StatusLine status) {
    this.status = status;
    this.timeLeft =
        new TimeLeft(point -> campaign.sketchOf(point).length(), campaign.file().coolDown());
    this.planned = campaign.slots().size();
  }

  /** Announces the first of the remaining runs, and returns its viewer. */
  Viewer begin(List<Slot> remaining) {
    Slot slot = remaining.get(0);
    Optional<Duration> left = timeLeft.of(remaining);
    long start = System.nanoTime();
    began = start;
    status.keep(
        "["
            + slot.number()
            + "/"
            + planned
            + "] "
            + slot.describe()
            + left.map(Progress::suffix).orElse(""));
    return new LiveLine(
        status,
        () -> left.map(time -> suffix(time.minusNanos(System.nanoTime() - start))).orElse(""));
  }

  void end(Slot slot, RunResult result) {
    timeLeft.took(slot.point(), Duration.ofNanos(System.nanoTime() - began));
    status.keep(
        "  "
            + Scalars.format(result.verdict())
            + ": "
            + MeasureText.brief(Measure.allOf(result.total())));
    result.reasons().forEach(reason -> status.keep("  " + reason));
  }

  void say(String line) {
    status.keep(line);
  }

  private static String suffix(Duration left) {
    return "; about " + TimeLeft.format(left) + " left";
  }
}

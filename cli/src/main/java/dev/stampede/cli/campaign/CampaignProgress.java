package dev.stampede.cli.campaign;

import dev.stampede.api.internal.campaign.Campaign;
import dev.stampede.api.internal.campaign.CampaignObserver;
import dev.stampede.api.internal.campaign.PlannedRun;
import dev.stampede.api.internal.campaign.TimeLeft;
import dev.stampede.cli.console.LiveLine;
import dev.stampede.cli.console.MeasureText;
import dev.stampede.cli.console.StatusLine;
import dev.stampede.coordinator.Viewer;
import dev.stampede.document.Scalars;
import dev.stampede.results.Measure;
import dev.stampede.results.RunResult;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Shows which run of a campaign is going, the time left, and how each run came out. */
final class CampaignProgress implements CampaignObserver {
  private final Campaign campaign;
  private final StatusLine status;
  private final TimeLeft timeLeft;
  private final int planned;
  private long began;

  CampaignProgress(Campaign campaign, StatusLine status) {
    this.campaign = campaign;
    this.status = status;
    this.timeLeft =
        new TimeLeft(point -> campaign.sketchOf(point).length(), campaign.file().coolDown());
    this.planned = campaign.slots().size();
  }

  @Override
  public void opened(int finished) {
    say(
        CampaignText.headline(campaign)
            + (finished == 0 ? "" : ", " + finished + " finished earlier"));
  }

  @Override
  public Viewer begin(List<PlannedRun> remaining) {
    PlannedRun slot = remaining.get(0);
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
            + left.map(CampaignProgress::suffix).orElse(""));
    return new LiveLine(
        status,
        () -> left.map(time -> suffix(time.minusNanos(System.nanoTime() - start))).orElse(""));
  }

  @Override
  public void end(PlannedRun slot, RunResult result) {
    timeLeft.took(slot.point(), Duration.ofNanos(System.nanoTime() - began));
    status.keep(
        "  "
            + Scalars.format(result.verdict())
            + ": "
            + MeasureText.brief(Measure.allOf(result.total())));
    result.reasons().forEach(reason -> status.keep("  " + reason));
  }

  @Override
  public void say(String line) {
    status.keep(line);
  }

  private static String suffix(Duration left) {
    return "; about " + TimeLeft.format(left) + " left";
  }
}

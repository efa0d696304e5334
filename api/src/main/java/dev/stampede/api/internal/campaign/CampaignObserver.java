package dev.stampede.api.internal.campaign;

import dev.stampede.coordinator.Viewer;
import dev.stampede.results.RunResult;
import java.util.List;

/** Hears how a campaign is going, on the thread that runs it. */
public interface CampaignObserver {
  /** The campaign's directory is open, and holds this many runs that stand. */
  default void opened(int finished) {}

  /** The first of the remaining runs is about to start. Returns its viewer. */
  Viewer begin(List<PlannedRun> remaining);

  default void end(PlannedRun slot, RunResult result) {}

  /** Something that the user should know, in a sentence. */
  void say(String line);
}

package dev.stampede.api;

import dev.stampede.api.internal.campaign.Campaign;
import dev.stampede.api.internal.campaign.CampaignObserver;
import dev.stampede.api.internal.campaign.CampaignSession;
import dev.stampede.api.internal.campaign.PlannedRun;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.coordinator.RunOptions;
import dev.stampede.coordinator.Viewer;
import dev.stampede.input.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One execution of a campaign. */
final class CampaignTask {
  private final Campaign campaign;
  private final CampaignSession.Conditions conditions;
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();

  /**
   * Checks the campaign against the generator's nodes, whose number is null in this JVM or for all
   * of a cluster's.
   */
  CampaignTask(CampaignSpec spec, @Nullable Path out, @Nullable Integer nodes, boolean standing) {
    this.campaign = spec.campaign();
    Integer most = campaign.mostNodes().orElse(null);
    int there = nodes != null ? nodes : standing ? RunOptions.MOST_NODES : 1;
    if (most != null && most > there) {
      throw new InputException(
          "the matrix asks for " + most + " nodes, and the generator has " + there + ".");
    }
    this.conditions = spec.conditions(out, nodes != null ? nodes : most, standing);
  }

  void stop() {
    stopped.complete(true);
  }

  private void onStop(Runnable action) {
    var unused = stopped.thenRun(action);
  }

  CampaignSummary run(PlanRunner planRunner, Execution<?> execution) throws IOException {
    CampaignObserver observer =
        new CampaignObserver() {
          @Override
          public Viewer begin(List<PlannedRun> remaining) {
            return execution.viewer(campaign.plan(remaining.get(0)));
          }

          @Override
          public void say(String line) {
            execution.say(line);
          }
        };
    campaign.warnAboutTraces(execution::say);
    Path directory = conditions.directory(campaign);
    try (CampaignSession session = new CampaignSession(campaign, directory, conditions, observer)) {
      Optional<String> halt =
          session.resume() ? session.run(planRunner, this::onStop) : Optional.empty();
      return new CampaignSummary(directory, session.conclude(halt));
    }
  }
}

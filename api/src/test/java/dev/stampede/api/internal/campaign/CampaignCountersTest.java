package dev.stampede.api.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Participant;
import dev.stampede.results.RunResult;
import dev.stampede.results.Totals;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignCountersTest {
  @TempDir Path directory;

  @Test
  void aCounterHasAColumnOnceARunCountsItOrAThresholdNamesIt() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("campaign.yaml"),
            """
            repeats: 2
            plan:
              workloads: [{name: web, http: {url: "http://127.0.0.1:1/"}}]
              phases: [{duration: 1s}]
              thresholds: [false_hits = 0]
            """);
    Campaign campaign =
        Campaign.read(
            file,
            new PlanBuilder(Yaml.parse(Files.readString(file), "campaign"), BindContext.NONE),
            flags -> flags);
    CampaignFigures figures = new CampaignFigures(campaign, "id");
    for (PlannedRun slot : campaign.slots()) {
      figures.add(slot, result(campaign.plan(slot), slot.number() == 1 ? 6 : 0));
    }

    CampaignResult result = figures.result(Optional.empty());

    assertThat(result.counterNames()).containsExactly("false_hits", "stale_hits");
    assertThat(result.points().get(0).counters().get("stale_hits").values())
        .containsExactly(6.0, 0.0);
    assertThat(CampaignCsv.pointsCsv(result))
        .contains(",stale_hits,stale_hits_low,stale_hits_high");
    assertThat(
            CampaignCsv.runsCsv(result).lines().map(line -> line.replaceFirst(".*,(.*,.*)", "$1")))
        .containsExactly("false_hits,stale_hits", "0,6", "0,0");
  }

  private static RunResult result(Plan plan, long stale) {
    Tally tally =
        new Tally().add(Counters.SCHEDULED, 9).add(Counters.COMPLETED, 9).add("stale_hits", stale);
    Totals totals = new Totals(plan, 1);
    totals.add(
        0,
        new Sample(
            0,
            true,
            List.of(new Slice(0, new SeriesKey("web", "get", "a:1"), tally)),
            List.of(),
            Health.FINE));
    return RunResult.of(
        new FinishedRun(
            plan,
            Instant.EPOCH,
            Timeline.of(plan.phases()),
            List.of(new Participant("a", "nio", 1, false)),
            totals,
            null));
  }
}

package dev.stampede.api.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.coordinator.Viewer;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.results.Stop;
import dev.stampede.results.Verdict;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A campaign of six runs, with a fixed id. */
class CampaignLoopTest {
  @TempDir Path directory;

  private final StringWriter said = new StringWriter();
  private final FakeCluster cluster = new FakeCluster();
  private Campaign campaign;
  private CampaignDirectory out;
  private CampaignFigures findings;

  @BeforeEach
  void open() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("c.yaml"),
            "{repeats: 6, plan: {workloads: [{http: {url: '127.0.0.1:9'}}], phases: [{requests: 1}]}}");
    campaign = Campaign.read(file, PlanBuilder.read(file), UnaryOperator.identity());
    out = CampaignDirectory.open(directory.resolve("out"), "id", campaign.fingerprint(null));
  }

  @AfterEach
  void close() throws IOException {
    out.close();
  }

  @Test
  void aRefusedFirstRunLeavesTheDirectoryToTheMendedCampaign() throws IOException {
    cluster.room = 0;

    assertThatThrownBy(runner(false)::run).isInstanceOf(InputException.class);

    openMended();
  }

  @Test
  void aRefusedQueueLeavesTheDirectoryToTheMendedCampaign() throws IOException {
    cluster.room = 0;

    assertThatThrownBy(runner(false)::queue).isInstanceOf(InputException.class);

    openMended();
  }

  @Test
  void aDirectoryStaysBoundToRunsThatAreOnTheCluster() throws IOException {
    runner(false).queue();
    cluster.refusing = true;

    assertThatThrownBy(runner(false)::queue).isInstanceOf(InputException.class);

    assertThatThrownBy(this::openMended).hasMessageContaining("a campaign with other plans");
  }

  @Test
  void aRejectedRunIsNamedAndTheRestOfTheQueueIsCollected() throws IOException {
    cluster.during = number -> cluster.reject(2);

    assertThat(queueAndRun(false)).isEmpty();

    assertThat(said.toString()).contains("Run 2 could not start. No node has the label.");
    assertThat(cluster.taken).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(findings.missing()).map(PlannedRun::number).containsExactly(2);
    assertThat(findings.result(Optional.empty()).verdict()).isEqualTo(Verdict.ABORTED);
  }

  @Test
  void aQueueOfRejectedRunsLeavesTheDirectoryToTheMendedCampaign() throws IOException {
    cluster.during = cluster::reject;

    queueAndRun(false);

    openMended();
  }

  @Test
  void stoppingAllEndsACampaignThatIsLongerThanTheQueue() throws IOException {
    cluster.room = 3;
    cluster.during = number -> cluster.stopAll();

    assertThat(queueAndRun(false)).hasValue("The campaign's queued runs were stopped.");

    assertThat(cluster.taken).containsExactly(1, 2, 3);
    assertThat(findings.size()).isEqualTo(3);

    cluster.during = number -> {};
    assertThat(queueAndRun(false)).isEmpty();
    assertThat(findings.missing()).isEmpty();
  }

  @Test
  void stoppingAllEndsItWhileTheClientStillFetchesEarlierRuns() throws IOException {
    cluster.room = 3;
    runner(false).queue();
    cluster.end(1, Stop.GOAL);
    cluster.during = number -> cluster.stopAll();

    assertThat(queueAndRun(false)).isPresent();

    assertThat(cluster.taken).containsExactly(1, 2, 3, 4);
  }

  @Test
  void stoppingOneRunDoesNotEndIt() throws IOException {
    cluster.room = 3;
    cluster.during = number -> cluster.end(1, Stop.INTERRUPTED);

    assertThat(queueAndRun(false)).isEmpty();

    assertThat(findings.missing()).isEmpty();
  }

  @Test
  void aLostRunThatTheCoordinatorForgotIsSentAgainOnlyOnRetry() throws IOException {
    cluster.during = number -> cluster.end(2, Stop.COORDINATOR_LOST);
    queueAndRun(false);
    cluster.forget(2);

    assertThat(queueAndRun(false)).isEmpty();
    assertThat(findings.missing()).isEmpty();
    assertThat(cluster.taken).hasSize(6);

    queueAndRun(true);
    assertThat(cluster.taken).hasSize(7).endsWith(2);
  }

  private Optional<String> queueAndRun(boolean retry) throws IOException {
    CampaignLoop runner = runner(retry);
    runner.queue();
    return runner.run();
  }

  private void openMended() throws IOException {
    out.close();
    out = CampaignDirectory.open(out.path(), null, "another fingerprint");
  }

  private CampaignLoop runner(boolean retry) throws IOException {
    findings = new CampaignFigures(campaign, out.id());
    CampaignObserver progress =
        new CampaignObserver() {
          @Override
          public Viewer begin(List<PlannedRun> remaining) {
            return new Viewer() {};
          }

          @Override
          public void say(String line) {
            said.append(line);
          }
        };
    return new CampaignLoop(
        campaign, out, findings, progress, cluster, (verdict, stop) -> retry && stop != Stop.GOAL);
  }
}

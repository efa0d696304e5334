package dev.stampede.cli.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.api.internal.campaign.CampaignDirectory;
import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.input.TextFile;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Json;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignCommandTest {
  @TempDir Path directory;

  private final AtomicInteger served = new AtomicInteger();
  private ScriptedServer server;

  @BeforeEach
  void startServer() throws IOException {
    server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  served.incrementAndGet();
                  ScriptedServer.write(socket, "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n");
                }));
  }

  @AfterEach
  void stopServer() throws IOException {
    server.close();
  }

  @Test
  void killedHalfWayOnTwoNodesItResumesToTwelveRunsAndRepeatsNone() throws IOException {
    try (RealMemcached memcached = RealMemcached.start(directory)) {
      Files.writeString(
          directory.resolve("c.yaml"),
          """
          plan:
            max_lag: 30s
            workloads: [{name: kv, concurrency: 4, memcached: {servers: ['%s']}}]
            phases: [{requests: 200}]
          repeats: 2
          matrix:
            workloads.kv.rate: [1k/s, 2k/s, 4k/s]
            workloads.kv.memcached.value_size: [100, 4KB]
          """
              .formatted(memcached.address()));
      try (Spawned first =
          StampedeProcess.start(directory, "campaign", "c.yaml", "--nodes", 2, "--out", out())) {
        first.awaitOutput("\\[7/12]");
      }
      await().atMost(Spawned.PATIENCE).until(() -> memcached.stat("curr_connections") <= 2);
      List<String> kept = results();
      long before = memcached.stat("cmd_get") + memcached.stat("cmd_set");

      Run resumed = campaign("--nodes", 2).expectExit(0);

      assertThat(kept).hasSizeBetween(6, 11);
      assertThat(results())
          .hasSize(12)
          .containsAll(kept)
          .allMatch(result -> result.contains("node-2"));
      assertThat(memcached.stat("cmd_get") + memcached.stat("cmd_set") - before)
          .isEqualTo(200L * (12 - kept.size()));
      assertThat(saved().points())
          .hasSize(6)
          .allSatisfy(point -> assertThat(point.measures().get("p99_us").values()).hasSize(2));
      assertThat(resumed.out()).containsPattern("4k/s +4KB +2 .*±");
      assertThat(Files.readAllLines(out().resolve("runs.csv"))).hasSize(13);
    }
  }

  @Test
  void commandsSurroundEachRunAndKnowItsPoint() throws IOException {
    write(
        """
        repeats: 1
        matrix:
          policy:
            lru: {env: {HITS: 3}}
            always: {phases.0.requests: 7}
        before: echo "before $CAMPAIGN_RUN $MATRIX_POLICY ${HITS:-none}" >> log
        after: test -f "$CAMPAIGN_RUN_DIR/result.json"; echo "after $CAMPAIGN_REPEAT" >> log
        """);

    campaign().expectExit(0);

    assertThat(Files.readAllLines(directory.resolve("log")))
        .containsExactly("before 1 lru 3", "after 1", "before 2 always none", "after 1");
    assertThat(served).hasValue(5 + 7);
  }

  @Test
  void commandsGetAValueThatResultsShowByItsPlace() throws IOException {
    write(
        """
        repeats: 1
        matrix: {workloads.0.http.headers.Authorization: [hunter2]}
        before: echo "$MATRIX_AUTHORIZATION" > log; false
        """);

    assertThat(campaign().expectExit(3).out()).contains("#1").doesNotContain("hunter2");
    assertThat(directory.resolve("log")).hasContent("hunter2");
  }

  @Test
  void aFailedCommandStopsTheCampaignWhichResumesOnceItIsMended() throws IOException {
    write(
        "repeats: 2\nbefore: test $CAMPAIGN_RUN = 1 || { echo no cache; exit 7; }\nafter: echo x >> log");
    assertThat(campaign().expectExit(3).out())
        .contains("The before command of run 2 exited with code 7 (no cache).");
    assertThat(Files.readAllLines(directory.resolve("log"))).hasSize(2);

    write("repeats: 2\nbefore: sleep 600\ncommand_timeout: 50ms");
    assertThat(campaign().expectExit(3).out()).contains("longer than the command_timeout of 50ms");

    write("repeats: 2");
    campaign().expectExit(0);
    assertThat(served).hasValue(10);
  }

  @Test
  void aFinishedCampaignSendsNothingMoreUntilItGetsMoreRepeats() throws IOException {
    write("repeats: 1");
    String table = campaign().expectExit(0).out();

    assertThat(campaign().expectExit(0).out()).isEqualTo(table).contains("no confidence interval");
    assertThat(campaign("--seed", 9).expectExit(2).err())
        .contains("holds a campaign with other plans");
    assertThat(served).hasValue(5);
    assertThat(campaign("--repeats", 2).expectExit(0).out()).contains("95% confidence");
    assertThat(served).hasValue(10);
  }

  @Test
  void anAbortedRunIsLeftOutOfTheFiguresAndOnlyRetryRunsItAgain() throws IOException {
    int port = Ports.free();
    write(
        "repeats: 1\nmatrix: {target: {down: {workloads.0.http.url: 'http://127.0.0.1:"
            + port
            + "/'}, up: {}}}");
    campaign().expectExit(3);
    assertThat(saved().points()).map(CampaignResult.Point::counted).containsExactly(0, 1);

    try (ScriptedServer mended =
        new ScriptedServer(
            InetAddress.getLoopbackAddress(),
            port,
            ScriptedServer.eachRequest(
                socket -> ScriptedServer.write(socket, "HTTP/1.1 204 OK\r\n\r\n")))) {
      assertThat(mended.port()).isEqualTo(port);
      campaign().expectExit(3);
      campaign("--retry").expectExit(0);
    }
    assertThat(out().resolve("discarded/0001-1/result.json")).exists();
    assertThat(served).hasValue(5);
  }

  @Test
  void aMissedThresholdFailsTheCampaignAndNamesStayTextInCsv() throws IOException {
    write("repeats: 1\nmatrix: {'@kind': {'=cmd(),\"x\"': {}}}");

    Run run = campaign("--name", "=1+1", "--threshold", "completed > 5", "--csv").expectExit(1);

    assertThat(run.out())
        .startsWith("campaign,'@kind,offered_rate,")
        .contains("\n'=1+1,\"'=cmd(),\"\"x\"\"\",,1,failed,");
    assertThat(out().resolve("campaign.csv")).hasContent(run.out());
  }

  @Test
  void resultsWhoseRunsWereDeletedAreNotOverwritten() throws IOException {
    write("repeats: 1");
    campaign().expectExit(0);
    CampaignResult finished = saved();
    Files.move(out().resolve("runs"), directory.resolve("bin"));

    assertThat(campaign("--seed", 9).expectExit(2).err()).contains("results without its runs");
    campaign().expectExit(2);

    assertThat(saved()).isEqualTo(finished);
    assertThat(served).hasValue(5);
  }

  @Test
  void twoProcessesCannotShareADirectory() throws IOException {
    write("repeats: 1");
    try (CampaignDirectory held = CampaignDirectory.open(out(), null, "0")) {
      assertThat(campaign().expectExit(2).err()).startsWith(held.path() + ": another process");
    }
  }

  private void write(String rest) throws IOException {
    Files.writeString(
        directory.resolve("plan.yaml"),
        "{max_lag: 30s, down_timeout: 100ms, workloads: [{concurrency: 1, http: {url: '"
            + server.url()
            + "'}}], phases: [{requests: 5}]}");
    Files.writeString(directory.resolve("c.yaml"), "plan: plan.yaml\n" + rest);
  }

  private Run campaign(Object... flags) {
    return Run.command(
        Stream.concat(
                Stream.of("campaign", directory.resolve("c.yaml"), "--out", out()),
                Stream.of(flags))
            .toArray());
  }

  private Path out() {
    return directory.resolve("out");
  }

  private CampaignResult saved() throws IOException {
    return Json.MAPPER.readValue(out().resolve("campaign.json").toFile(), CampaignResult.class);
  }

  private List<String> results() throws IOException {
    try (Stream<Path> files = Files.walk(out().resolve("runs"))) {
      return files
          .filter(file -> file.endsWith("result.json"))
          .map(file -> TextFile.read(file, 1 << 20))
          .toList();
    }
  }
}

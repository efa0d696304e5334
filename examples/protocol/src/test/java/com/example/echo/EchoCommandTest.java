package com.example.echo;

import static com.example.echo.StampedeProcess.withPlugin;
import static com.example.echo.StampedeProcess.withoutPlugin;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.api.LoadResult;
import dev.stampede.api.SavedResults;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** plan.yaml under the {@code stampede} command, which finds the jar by STAMPEDE_PLUGINS alone. */
@Timeout(300)
class EchoCommandTest {
  private final Path directory;
  private final EchoServer server;

  EchoCommandTest(@TempDir Path directory) throws IOException {
    this.directory = directory;
    server = new EchoServer(0);
    String plan = Files.readString(Path.of("plan.yaml"));
    // A busy machine may send late, which is not what is tested here.
    Files.writeString(
        directory.resolve("plan.yaml"),
        plan.replace("127.0.0.1:7007", server.address()) + "max_lag: 1min\n");
  }

  @AfterEach
  void stopTheServer() throws IOException {
    server.close();
  }

  @Test
  void runsInOneProcessAndIsReportedLater() throws Exception {
    assertThat(withPlugin(directory, "run plan.yaml --out run").exits(0))
        .contains("100,000 echoed_bytes");
    assertCountsAreTheServers(1);

    Files.delete(directory.resolve("run/report.html"));
    assertThat(withoutPlugin(directory, "report run").exits(2))
        .contains("\"echo\"", "STAMPEDE_PLUGINS");
    withPlugin(directory, "report run").exits(0);
    assertThat(directory.resolve("run/report.html")).content().contains("echo of 100 bytes");
  }

  @Test
  void runsOnTwoNodeProcesses() throws Exception {
    withPlugin(directory, "run plan.yaml --out run --nodes 2").exits(0);

    assertCountsAreTheServers(2);
  }

  @Test
  void runsOnAStandingClusterThatNamesTheNodeWithoutIt() throws Exception {
    String bind = freeAddress();
    String api = freeAddress();
    String node = "node --threads 1 --join " + bind + " --name ";
    try (var coordinator = withPlugin(directory, "coordinator --bind " + bind + " --api " + api);
        var a = withPlugin(directory, node + "a");
        var bare = withoutPlugin(directory, node + "bare");
        var second = withPlugin(directory, node + "second")) {
      for (String name : new String[] {"a", "bare", "second"}) {
        coordinator.awaitOutput("Node " + name + " joined.");
      }
      String run = "run plan.yaml --coordinator " + api;
      String lack = "node bare lacks the protocol \"echo\"";

      assertThat(withPlugin(directory, run + " --nodes 3").exits(2)).contains(lack);
      withPlugin(directory, run + " --nodes 3 --detach --run-id later").exits(0);
      coordinator.awaitOutput("Run later ended");
      assertThat(withoutPlugin(directory, "status later --coordinator " + api).exits(0))
          .contains("rejected", lack);
      assertThat(server.connections).hasValue(0);

      withPlugin(directory, run + " --nodes 2 --out run").exits(0);
      assertThat(assertCountsAreTheServers(2).nodes()).containsOnlyKeys("a", "second");
      assertThat(new StampedeProcess[] {a, bare, second}).allMatch(it -> it.process().isAlive());
    }
  }

  @Test
  void aCoordinatorWithoutItIsNamed() throws Exception {
    String api = freeAddress();
    try (var coordinator =
        withoutPlugin(directory, "coordinator --bind " + freeAddress() + " --api " + api)) {
      coordinator.awaitOutput(api);

      assertThat(withPlugin(directory, "run plan.yaml --coordinator " + api).exits(2))
          .contains("the coordinator lacks the protocol \"echo\"");
      assertThat(server.connections).hasValue(0);
    }
  }

  @Test
  void aCampaignVariesItsFields() throws Exception {
    Files.writeString(
        directory.resolve("sizes.yaml"),
        "plan: plan.yaml\nrepeats: 1\nmatrix: {workloads.lines.echo.line_size: [100, 200]}\n");

    // The plan's threshold on echoed_bytes holds for the first size only.
    withPlugin(directory, "campaign sizes.yaml --out sizes --set workloads.lines.rate=5k/s")
        .exits(1);

    assertThat(server.bytes).hasValue(1_000 * 100 + 1_000 * 200);
  }

  @Test
  void itsSectionIsCheckedPrintedAndInTheSchema() throws Exception {
    assertThat(withPlugin(directory, "check plan.yaml").exits(0)).contains("echo of 100 bytes");
    assertThat(withPlugin(directory, "run plan.yaml --print-plan").exits(0))
        .contains("line_size: 100");
    assertThat(withPlugin(directory, "schema").exits(0))
        .contains("\"line_size\"", "The echo server, as host:port.");
    assertThat(server.connections).hasValue(0);
  }

  private LoadResult assertCountsAreTheServers(int nodes) {
    LoadResult result = SavedResults.readRun(directory.resolve("run"));
    assertThat(result.total().completed()).isEqualTo(server.lines.get()).isEqualTo(1_000);
    assertThat(result.total().counters())
        .containsEntry("echoed_bytes", server.bytes.get())
        .containsEntry("connections_opened", server.connections.get());
    assertThat(result.nodes().values()).hasSize(nodes).allMatch(node -> node.completed() > 0);
    return result;
  }

  private static String freeAddress() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return "127.0.0.1:" + socket.getLocalPort();
    }
  }
}

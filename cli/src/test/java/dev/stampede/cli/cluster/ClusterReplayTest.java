package dev.stampede.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.cluster.TraceCache;
import dev.stampede.testing.Ports;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.Spawned;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A trace file on a standing cluster. */
class ClusterReplayTest {
  private static final int LINES = 1_200;

  @TempDir Path home;

  @Test
  void theFileReachesEachNodeAndWhenOneLeavesTheOtherSendsItsLinesOnce() throws IOException {
    // Larger than one piece, both on its way up and on its way down.
    String padding = "/" + "p".repeat(2_000);
    Path trace =
        Files.write(
            home.resolve("urls.txt"),
            IntStream.range(0, LINES).mapToObj(n -> "/" + n + padding).toList());
    String members = "127.0.0.1:" + Ports.free();
    int port = Ports.free();
    String api = "127.0.0.1:" + port;
    Queue<String> seen = new ConcurrentLinkedQueue<>();
    try (ScriptedServer target = new ScriptedServer(socket -> serve(socket, seen));
        Spawned coordinator =
            StampedeProcess.start(
                home, "coordinator", "--bind", members, "--api", api, "--data", "data");
        Spawned stays = node(members, "stays");
        Spawned leaves = node(members, "leaves")) {
      Ports.awaitListening(coordinator, port);
      CompletableFuture<Run> running =
          CompletableFuture.supplyAsync(
              () ->
                  Run.load(
                      home,
                      "replay",
                      target.url(),
                      "--trace",
                      trace,
                      "--rate",
                      "300/s",
                      "--coordinator",
                      api,
                      "--nodes",
                      2,
                      "--on-node-loss",
                      "continue",
                      "--set",
                      "jit_warmup=0s"));
      await().atMost(Duration.ofMinutes(2)).until(() -> seen.size() > 20 || running.isDone());
      leaves.signal("TERM");

      assertThat(running.join().expectExit(4).err()).as(stays.err()).contains("Sending urls.txt");
    }

    // The node gives up what it has in flight, which may be one request for each of its 8 clients.
    assertThat(seen).doesNotHaveDuplicates().hasSizeBetween(LINES - 8, LINES);
    assertThat(home.resolve("stays").resolve(TraceCache.digestOf(trace)))
        .hasSameBinaryContentAs(trace);
  }

  private Spawned node(String members, String name) throws IOException {
    return StampedeProcess.start(
        home, "node", "--join", members, "--name", name, "--threads", "1", "--trace-dir", name);
  }

  private static void serve(Socket socket, Queue<String> seen) throws IOException {
    InputStream in = new BufferedInputStream(socket.getInputStream());
    for (String head; (head = ScriptedServer.readHead(in)) != null; ) {
      seen.add(head.split("/", 3)[1]);
      ScriptedServer.write(socket, "HTTP/1.1 204 No Content\r\n\r\n");
    }
  }
}

package dev.stampede.cli.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueuedCampaignTest {
  @TempDir Path directory;

  @Test
  void goesOnWithoutItsClientAndAFixedIdSendsNothingTwice() throws IOException {
    String members = "127.0.0.1:" + Ports.free();
    int api = Ports.free();
    try (RealMemcached memcached = RealMemcached.start(directory);
        Spawned coordinator =
            StampedeProcess.start(
                directory, "coordinator", "--bind", members, "--api", ":" + api, "--data", "data");
        Spawned node = StampedeProcess.start(directory, "node", "--join", members)) {
      Path file =
          Files.writeString(
              directory.resolve("c.yaml"),
              """
              plan: {max_lag: 30s, workloads: [{memcached: {servers: '%s'}}], phases: [{requests: 1}]}
              repeats: 2
              matrix: {phases.0.requests: [100, 200]}
              """
                  .formatted(memcached.address()));
      Ports.awaitListening(coordinator, api);
      List<Object> command =
          List.of("campaign", file, "--coordinator", "127.0.0.1:" + api, "--id", "nightly");
      LongSupplier served = () -> memcached.stat("cmd_get") + memcached.stat("cmd_set");

      assertThat(run(command, "--out", directory.resolve("first"), "--detach").expectExit(0).out())
          .isEqualTo("nightly\n");
      await()
          .atMost(Spawned.PATIENCE)
          .untilAsserted(() -> assertThat(served.getAsLong()).as(node.err()).isEqualTo(600));
      Run restarted = run(command, "--out", directory.resolve("empty"), "--csv").expectExit(0);

      assertThat(restarted.out()).contains("\nc,100,,2,passed,", "\nc,200,,2,passed,");
      assertThat(directory.resolve("empty/runs/0004/intervals.jsonl")).isNotEmptyFile();
      assertThat(served.getAsLong()).isEqualTo(600);

      Files.writeString(file, "before: echo $CAMPAIGN_RUN >> log\n", StandardOpenOption.APPEND);
      assertThat(run(command, "--detach").expectExit(2).err()).startsWith("--detach: ");
      run(command, "--out", directory.resolve("first"), "--repeats", 3).expectExit(0);

      assertThat(Files.readAllLines(directory.resolve("log"))).containsExactly("5", "6");
      assertThat(served.getAsLong()).isEqualTo(900);
    }
  }

  private static Run run(List<Object> command, Object... flags) {
    return Run.command(Stream.concat(command.stream(), Stream.of(flags)).toArray());
  }
}

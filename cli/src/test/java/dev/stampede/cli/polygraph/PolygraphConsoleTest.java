package dev.stampede.cli.polygraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.testing.Ports;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolygraphConsoleTest {
  private static final String OFFLINE = "polyclt --do_ios no --max-lag 30s ";

  @TempDir Path directory;

  @Test
  void linesFollowTheCycleAndThePhasesAndAreLogged() throws IOException {
    Path log = directory.resolve("log");
    Path console = directory.resolve("console.txt");
    try (Origin origin = RobotRig.origin("{}")) {
      Run run =
          RobotRig.command(
              "polyclt --max-lag 30s --origin "
                  + origin.address()
                  + " --req_rate 50/sec --goal 2sec --stats_cycle 1sec"
                  + " --verb_lvl 1 --label x --log "
                  + log
                  + " --console "
                  + console);
      String text = Files.readString(console);

      assertThat(run.expectExit(0).out()).isEmpty();
      assertThat(
              RobotRig.all(
                  "^(000\\.0\\d)\\| i-meas +\\d+ +\\d+\\.\\d\\d +-?\\d+ +-?\\d\\.00   0 +\\d+$",
                  text))
          .containsExactly("000.02", "000.03");
      assertThat(RobotRig.all("\\| p-meas +(\\d+) ", text)).containsExactly("" + origin.answered());
      assertThat(text)
          .contains("| starting x\n", "| got " + origin.answered() + " xactions and 0 errors\n");
      assertThat(Files.readAllLines(log.resolve("console.log"))).containsAll(text.lines().toList());
      assertThat(Files.readAllLines(log.resolve("intervals.jsonl"))).hasSizeGreaterThanOrEqualTo(2);
    }
  }

  @Test
  void verbosityAndLogSizeLimitWhatIsWritten() throws IOException {
    Path log = directory.resolve("log");

    assertThat(RobotRig.command(OFFLINE + "--goal 5").out().lines()).hasSize(3);
    assertThat(
            RobotRig.command(
                    OFFLINE + "--goal 5 --verb_lvl -1 --prn_reqs --log_size 100B --log " + log)
                .out())
        .isEmpty();
    assertThat(log.resolve("intervals.jsonl")).isEmptyFile();
    assertThat(log.resolve("console.log")).content().contains("p-meas");
    assertThat(log.resolve("result.json")).isNotEmptyFile();
  }

  @Test
  void dumpChoosesMessagesAndParts() {
    try (Origin origin = RobotRig.origin("contents: {size: 300}")) {
      String replies =
          RobotRig.polyclt(directory, origin.address(), "--goal 1 --prn_reps yes").out();
      String heads = RobotRig.polyclt(directory, origin.address(), "--goal 1 --dump hdr").out();
      String bodies =
          RobotRig.polyclt(directory, origin.address(), "--goal 1 --dump rep-body,err").out();

      assertThat(replies).startsWith("HTTP/1.1 200 OK\n").contains("close\n\n000.00|");
      assertThat(heads).startsWith("GET /").contains("\n\nHTTP/1.1 200 OK\n");
      assertThat(bodies).matches("(?s)[a-z \n]{290,302}000.*");
    }
  }

  @Test
  void informationOptionsNeedNoGoal() {
    assertThat(RobotRig.command("polyclt --host_type").expectExit(0).out())
        .contains(System.getProperty("os.arch"));
    assertThat(RobotRig.command("polysrv --version").expectExit(0).out()).startsWith("stampede");
    assertThat(RobotRig.command("polyclt --help").expectExit(0).out()).contains("--tmp_loc_depth");
  }

  @Test
  void theMonitorShowsNotifications() {
    String address = "127.0.0.1:" + Ports.free();
    CompletableFuture<Run> monitor =
        RobotRig.inBackground(
            "monitor --messages 2 --label a-label-of-many-letters --listen " + address);
    await()
        .atMost(Spawned.PATIENCE)
        .pollDelay(Duration.ZERO)
        .until(
            () -> {
              RobotRig.command(OFFLINE + "--goal 7 --label other --notify " + address);
              RobotRig.command(
                  OFFLINE + "--goal 7 --label a-label-of-many-letters --notify " + address);
              return monitor.isDone();
            });

    assertThat(monitor.join().expectExit(0).out())
        .containsPattern("\na-label-of-many 127.0.0.1 +client ended +0:00:0\\d +7 ")
        .doesNotContain("other");
  }
}

package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.RunResult;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One of two memcached servers is frozen. The other's replies keep the share of errors tiny. */
class SilentServerTest {
  @TempDir static Path directory;
  private static RealMemcached well;
  private static RealMemcached frozen;

  @BeforeAll
  static void start() {
    well = RealMemcached.start(directory);
    frozen = RealMemcached.start(directory);
    frozen.process().signal("STOP");
  }

  @AfterAll
  static void stop() {
    Stream.of(well, frozen).filter(Objects::nonNull).forEach(RealMemcached::close);
  }

  private static Run load(Object... more) {
    Object[] usual = {
      "memcached",
      well.address() + "," + frozen.address(),
      "-c",
      2,
      "--think-time",
      "1ms",
      "--duration",
      "1500ms"
    };
    return Run.load(directory, Stream.concat(Stream.of(usual), Stream.of(more)).toArray());
  }

  @Test
  void theRunFailsAndNamesItWithTheTimeOverTwoNodes() {
    RunResult result = load("--timeout", "1s", "--nodes", 2).expectExit(1).result();

    assertThat(result.reasons())
        .anyMatch(reason -> reason.startsWith(frozen.address() + " answered nothing from "));
    assertThat(result.silences())
        .filteredOn(silence -> silence.target().equals(frozen.address()))
        .singleElement()
        .satisfies(
            silence ->
                assertThat(silence.toSeconds() - silence.fromSeconds())
                    .isGreaterThanOrEqualTo(0.999));
  }

  @Test
  void anErrorsThresholdDecidesInsteadAndANoteNamesIt() {
    RunResult result =
        load("--timeout", "1s", "--threshold", "errors < 100").expectExit(0).result();

    assertThat(result.notes())
        .anyMatch(note -> note.startsWith(frozen.address() + " answered nothing"));
  }

  @Test
  void aTimeoutLongerThanTheRunStillLeavesANote() {
    RunResult result = load("--timeout", "1min", "--set", "drain=500ms").expectExit(0).result();

    assertThat(result.notes())
        .anyMatch(
            note -> note.startsWith(frozen.address()) && note.endsWith("before their timeout."));
  }

  @Test
  void aServerThatRefusesIsNotSaidToHaveLeftRequestsBeforeTheirTimeout() {
    try (RealMemcached up = RealMemcached.start(directory)) {
      String down = "127.0.0.1:" + Ports.free();
      Run run =
          Run.load(
              directory,
              "memcached",
              up.address() + "," + down,
              "--accept-down",
              "--keys=50",
              "--no-preload",
              "--rate=100/s",
              "--duration=2s",
              "--timeout=1min");

      assertThat(run.result().notes())
          .anyMatch(note -> note.startsWith(down) && note.endsWith("with requests waiting."));
    }
  }
}

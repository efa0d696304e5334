package dev.stampede.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.MadeUpRun;
import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Latency;
import dev.stampede.results.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportsTest {
  @TempDir Path directory;
  private RunResult fromLogs;

  @BeforeEach
  void save() throws IOException {
    fromLogs = MadeUpRun.overloaded(directory);
  }

  @Test
  void theLogsKeepMultiGetTimesTheHandlerAndWhatIsUnknown() {
    assertThat(fromLogs.total().multiGetUs())
        .extracting(Latency::count, Latency::p50)
        .containsExactly(100L, 1_500L);
    assertThat(fromLogs.nodes().get(0))
        .extracting(
            RunResult.NodeResult::handler,
            RunResult.NodeResult::fallback,
            RunResult.NodeResult::throttledSeconds)
        .containsExactly("netty", "no ring today", null);
  }

  @Test
  void junitPassesAnOverloadedRunAndSaysWhatItServed() {
    assertThat(export("--junit"))
        .contains("failures=\"0\"", "passed, but served 200/s of 1,000/s asked")
        .contains(fromLogs.notes());
  }

  @Test
  void csvHasMultiGetTimesAndAnEmptyCellForUnknownThrottling() {
    List<List<String>> rows =
        export("--intervals").lines().map(line -> List.of(line.split(",", -1))).toList();

    assertThat(rows.get(1).get(rows.get(0).indexOf("multi_get_p99_us"))).isEqualTo("1500");
    assertThat(rows.get(1).get(rows.get(0).indexOf("throttled_seconds"))).isEmpty();
  }

  @Test
  void csvOfALogThatEndsEarlySaysSo() throws IOException {
    Files.writeString(directory.resolve("intervals.jsonl"), "");

    assertThat(Run.command("report", directory, "--intervals", "-").expectExit(0).err())
        .contains("The rows end after 0 of the run's 2 seconds");
  }

  private String export(String flag) {
    return Run.command("report", directory, flag, "-").expectExit(0).out();
  }
}

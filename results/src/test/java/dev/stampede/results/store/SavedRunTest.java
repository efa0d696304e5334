package dev.stampede.results.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.YamlWriter;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.results.Figures;
import dev.stampede.results.Interval;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedRunTest {
  private static final StopReason CRASH = new StopReason(Stop.COORDINATOR_LOST, "It crashed.");
  private static final Plan PLAN = Recording.plan("night", 60);

  @TempDir Path directory;

  @Test
  void crashedRunIsJudgedToItsLastInterval() throws IOException {
    Recording.crashed(directory, PLAN, 5);

    RunResult result = SavedRun.open(directory).conclude(CRASH);

    assertThat(SavedRun.open(directory).result()).contains(result);
    assertThat(result.verdict()).isEqualTo(Verdict.ABORTED);
    assertThat(result.started()).isEqualTo("2026-03-01T12:00:00Z");
    Figures total = result.total();
    assertThat(total.seconds()).isEqualTo(3);
    assertThat(List.of(total.scheduled(), total.completed(), total.errors(), total.unfinished()))
        .containsExactly(600L, 588L, 6L, 6L);
    assertThat(total.responseUs().min()).isEqualTo(1_002);
    assertThat(total.serviceUs().max()).isEqualTo(1_004);
    assertThat(total.examples()).containsEntry("http_5xx", "status 503");
    assertThat(result.phases())
        .extracting(phase -> phase.figures().scheduled())
        .containsExactly(400L, 600L);
    assertThat(result.nodes())
        .extracting(
            node ->
                node.name()
                    + " "
                    + node.figures().completed()
                    + " "
                    + node.figures().unfinished()
                    + " "
                    + node.busy())
        .containsExactly("a 294 3 0.25", "b 294 3 0.25");
  }

  @Test
  void logsCutAtAnyByteReadToTheLastWholeLine() throws IOException {
    Recording.crashed(directory, PLAN, 4);
    Path file = directory.resolve(RunDirectory.INTERVALS);
    String whole = Files.readString(file);
    SavedRun run = SavedRun.open(directory);

    for (int length = 0; length < whole.length(); length += 41) {
      Files.writeString(file, whole.substring(0, length));
      List<Interval> seen = new ArrayList<>();
      run.replay(CRASH, seen::add);
      assertThat(seen)
          .hasSize((int) whole.substring(0, length + 1).chars().filter(c -> c == '\n').count());
    }
  }

  @Test
  void tornHistogramLineIsPassedOver() throws IOException {
    Recording.crashed(directory, PLAN, 4);
    Files.writeString(
        directory.resolve(RunDirectory.LATENCY),
        "4.000,1.000,1.004,HISTFAAAACZ4",
        StandardOpenOption.APPEND);

    assertThat(SavedRun.open(directory).conclude(CRASH).total().responseUs().count())
        .isEqualTo(392);
  }

  @Test
  void damageBeforeTheEndIsAnErrorWithItsPlace() throws IOException {
    Recording.crashed(directory, PLAN, 3);
    Path file = directory.resolve(RunDirectory.INTERVALS);
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    lines.set(1, "{}");
    Files.write(file, lines);

    assertThatThrownBy(() -> SavedRun.open(directory).conclude(CRASH))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("intervals.jsonl:2: the line is damaged");
  }

  @Test
  void runThatNeverStartedHasAnEmptyResult() throws IOException {
    RunDirectory.claim(directory, PLAN);

    assertThat(SavedRun.open(directory).conclude(CRASH).total().scheduled()).isZero();
  }

  @Test
  void planReadsBackWithoutItsSecrets() {
    RunDirectory.claim(directory, PLAN);

    assertThat(YamlWriter.write(SavedRun.open(directory).plan()))
        .isEqualTo(YamlWriter.write(PLAN))
        .contains("${STAMPEDE_AUTHORIZATION}");
  }

  @Test
  void hdrHistogramsOwnReaderOpensTheLog() throws IOException {
    Recording.crashed(directory, PLAN, 3);
    List<Long> counts = new ArrayList<>();

    try (HistogramLogReader reader =
        new HistogramLogReader(directory.resolve(RunDirectory.LATENCY).toFile())) {
      while (reader.nextIntervalHistogram() instanceof Histogram times) {
        if (times.getTag() == null) {
          counts.add(times.getTotalCount());
        }
      }
      assertThat(reader.getStartTimeSec()).isEqualTo((double) Recording.STARTED.getEpochSecond());
    }

    assertThat(counts).containsExactly(196L, 196L, 196L);
  }
}

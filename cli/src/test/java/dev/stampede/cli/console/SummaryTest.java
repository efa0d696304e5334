package dev.stampede.cli.console;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.MadeUpRun;
import dev.stampede.http.wire.HttpErrors;
import dev.stampede.results.RunResult;
import dev.stampede.stats.Counters;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {
  private static final String TARGET = "127.0.0.1:1";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"2,9", "14,2", "30,12"})
  void everyWorkloadAndPhaseHasItsRow(int workloads, int phases) throws IOException {
    RunResult result =
        MadeUpRun.save(
            directory,
            plan(workloads, phases),
            second ->
                IntStream.range(0, workloads)
                    .mapToObj(w -> slice(second, "w" + w, "get", MadeUpRun.served(10, 500)))
                    .toList());

    String text = Summary.of(result);

    for (int w = 0; w < workloads; w++) {
      assertThat(text).containsPattern("(?m)^w" + w + "(\\.get)? +" + 10 * phases + " ");
    }
    for (int p = 0; p < phases; p++) {
      assertThat(text).containsPattern("(?m)^phase p" + p + " +" + 10 * workloads + " ");
    }
    assertThat(text.contains(workloads + " operations; each is in report.html"))
        .isEqualTo(!text.contains("w0.get"));
  }

  @Test
  void aWorkloadThatSentNothingHasItsRow() throws IOException {
    Tally unsent = new Tally().add(Counters.SCHEDULED, 5).add(Counters.UNSENT, 5);
    List<Slice> slices =
        List.of(slice(0, "w0", "get", MadeUpRun.served(10, 500)), slice(0, "w1", "", unsent));

    assertThat(Summary.of(MadeUpRun.save(directory, plan(2, 1), second -> slices)))
        .containsPattern("(?m)^w0.get +10 ")
        .containsPattern("(?m)^w1 +0 ");
  }

  @Test
  void errorsOfAnUnmeasuredPhaseAreNamed() throws IOException {
    String kind = HttpErrors.HTTP_5XX.counter();
    Tally failed =
        new Tally()
            .add(Counters.SCHEDULED, 3)
            .add(Counters.ERRORS, 3)
            .add(kind, 3)
            .example(kind, "status 503");
    RunResult result =
        MadeUpRun.save(
            directory,
            plan(1, 2).replace("name: p0", "name: p0, measured: false"),
            second ->
                List.of(slice(second, "w0", "get", second == 0 ? failed : MadeUpRun.served(1, 9))));

    assertThat(Summary.of(result)).contains("3 http_5xx in phase p0 (status 503)");
  }

  @Test
  void anOverloadMultiGetsAndAFallbackAreShown() throws IOException {
    assertThat(Summary.of(MadeUpRun.overloaded(directory)))
        .contains("Verdict: passed, but served 200/s of 1,000/s asked\n")
        .contains("on io_uring (Netty's channels)", "Fallback   no ring today")
        .containsPattern("whole multi-get +1.50? ?ms");
  }

  @Test
  void aStatusLineIsNeverCutWithinANumber() {
    String line = "x".repeat(60) + "  errors 1,234,567  backlog 1,000";

    assertThat(StatusLine.fitted(line)).endsWith("errors ...").hasSizeLessThan(80);
  }

  private static Slice slice(int phase, String workload, String operation, Tally tally) {
    return new Slice(phase, new SeriesKey(workload, operation, TARGET), tally);
  }

  private static String plan(int workloads, int phases) {
    return IntStream.range(0, workloads)
            .mapToObj(w -> "{name: w" + w + ", http: {url: 'http://" + TARGET + "/'}}")
            .collect(joining(", ", "workloads: [", "]\n"))
        + IntStream.range(0, phases)
            .mapToObj(p -> "{name: p" + p + ", duration: 1s}")
            .collect(joining(", ", "phases: [", "]\n"));
  }
}

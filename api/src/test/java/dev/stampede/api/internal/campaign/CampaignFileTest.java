package dev.stampede.api.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.units.Rate;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CampaignFileTest {
  private static final String PLAN =
      """
      plan:
        workloads: [{name: web, rate: 10/s, http: {url: 'http://127.0.0.1:9/'}}]
        phases: [{duration: 10s}]
      """;

  @TempDir Path directory;

  @Test
  void repeatsAreInterleavedAndEachHasItsOwnSeed() throws IOException {
    Campaign campaign =
        read(PLAN + "repeats: 2\nmatrix: {workloads.web.rate: [1k/s, 2k/s], nodes: [1, 3]}");

    assertThat(campaign.slots())
        .map(slot -> slot.point().name() + " " + campaign.plan(slot).seed())
        .containsExactly(
            "rate=1k/s nodes=1 1",
            "rate=1k/s nodes=3 1",
            "rate=2k/s nodes=1 1",
            "rate=2k/s nodes=3 1",
            "rate=1k/s nodes=1 2",
            "rate=1k/s nodes=3 2",
            "rate=2k/s nodes=1 2",
            "rate=2k/s nodes=3 2");
    assertThat(campaign.plan(campaign.slots().get(2)).workloads().get(0).rate())
        .isEqualTo(new Rate(2_000));
    assertThat(campaign.mostNodes()).hasValue(3);
  }

  @Test
  void shuffledRoundsStillHoldEveryPointOnceAndRepeatThemselves() throws IOException {
    String text = PLAN + "shuffle: true\nmatrix: {workloads.web.concurrency: [1, 2, 3, 4, 5, 6]}";
    List<String> order = read(text).slots().stream().map(slot -> slot.point().name()).toList();

    assertThat(order.subList(0, 6))
        .doesNotHaveDuplicates()
        .isNotEqualTo(order.subList(6, 12))
        .hasSameElementsAs(order.subList(6, 12));
    assertThat(read(text + "\nrepeats: 4").slots())
        .map(slot -> slot.point().name())
        .startsWith(order.toArray(String[]::new));
  }

  @Test
  void aCredentialIsNeverALabel() throws IOException {
    Campaign campaign =
        read(PLAN + "matrix: {workloads.web.http.headers.Authorization: [hunter2, hunter3]}");

    assertThat(campaign.points())
        .map(Point::name)
        .containsExactly("Authorization=#1", "Authorization=#2");
  }

  @Test
  void aFileFromWindowsIsTheSameCampaign() throws IOException {
    String text = PLAN + "matrix:\n  workloads.web.rate: [1k/s, 2k/s]\nbefore: |\n  true\n  true\n";
    Campaign clean = read(text);
    Path file =
        Files.writeString(
            directory.resolve("c.yaml"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    Campaign saved = Campaign.read(file, PlanBuilder.read(file), UnaryOperator.identity());

    assertThat(saved.fingerprint(null)).isEqualTo(clean.fingerprint(null));
    assertThat(saved.file().before()).isEqualTo("true\ntrue\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          repeat: 2 | c.yaml:4: unknown field "repeat" in campaign "c". Did you mean "repeats"?
          repeats: 0 | c.yaml:4: repeats must be from 1 to 100
          matrix: {workloads.web.rate: [1/s, fast]} | in the plan for rate=fast
          matrix: {workloads.wbe.rate: [1/s]} | c.yaml:4: the list has no item "wbe"
          matrix: {workloads.web.rat: [1/s]} | Did you mean "rate"?
          matrix: {seed: []} | c.yaml:4: the axis "seed" has no values.
          matrix: {seed: [1, 1]} | c.yaml:4: 1 is in the list twice.
          matrix: {nodes: [0]} | c.yaml:4: nodes must be from 1
          matrix: {size: {small: 100}} | the choice "small" takes plan paths and their values.
          matrix: {seed: [1], x: {a: {seed: 2}}} | the axis "seed" already sets seed.
          matrix: {x: {a: {env: {1x: y}}}} | "1x" cannot be an environment variable.
          """)
  void aMistakeIsNamedWithItsLine(String line, String message) throws IOException {
    assertThat(refusal(PLAN + line)).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          workloads.0.rate: [1/s], workloads.web.rate: [2/s] | "workloads.0.rate" already sets workloads.web.rate.
          workloads.web.http.method: [HEAD], workloads.web.http: [{url: '127.0.0.1:9'}] | "method" already sets a field that overlaps workloads.web.http.
          phases: [[{duration: 1s}]], phases.0.duration: [2s] | "phases" already sets phases.0.duration.
          nodes: [1], x: {a: {nodes: 2}} | "nodes" already sets nodes.
          x: {a: {env: {N: 1}}}, y: {b: {env: {N: 2}}} | "x" already sets env.N.
          """)
  void anAxisCannotReplaceWhatAnotherSet(String axes, String message) throws IOException {
    assertThat(refusal(PLAN + "matrix: {" + axes + "}")).contains("c.yaml:4: the axis " + message);
  }

  @Test
  void anAxisMayAddToWhatAnotherSet() throws IOException {
    Campaign campaign =
        read(
            PLAN
                + """
                matrix:
                  phases: [[{duration: 1s}], [{duration: 2s}]]
                  phases.0.requests: [5, 6]
                  x: {a: {env: {N: 1}}}
                  y: {b: {env: {M: 2}}}
                """);

    assertThat(campaign.slots().subList(0, 4))
        .map(slot -> campaign.plan(slot).phases().get(0).goal().describe())
        .containsExactly(
            "1s or 5 requests", "1s or 6 requests", "2s or 5 requests", "2s or 6 requests");
  }

  @Test
  void aHugeMatrixIsRefusedBeforeItIsBuilt() throws IOException {
    String axes =
        IntStream.range(0, 16)
            .mapToObj(axis -> "a" + axis + ": [0,1,2,3,4,5,6,7,8,9]")
            .collect(Collectors.joining(", "));

    assertThat(refusal(PLAN + "matrix: {" + axes + "}"))
        .contains("10,000,000,000,000,000 points", "1,000 points");
  }

  @Test
  void timeLeftLearnsTheOverheadAndTheLengthOfCountedRuns() throws IOException {
    List<PlannedRun> slots = read(PLAN).slots();
    TimeLeft timed = new TimeLeft(point -> Duration.ofSeconds(10), Duration.ofSeconds(1));
    TimeLeft counted = new TimeLeft(point -> null, Duration.ZERO);
    assertThat(timed.of(slots)).hasValue(Duration.ofSeconds(33));
    assertThat(counted.of(slots)).isEmpty();

    timed.took(slots.get(0).point(), Duration.ofSeconds(70));
    assertThat(timed.of(slots)).hasValue(Duration.ofSeconds(33));
    timed.took(slots.get(0).point(), Duration.ofSeconds(15));
    counted.took(slots.get(0).point(), Duration.ofHours(1));

    assertThat(timed.of(slots.subList(1, 3)).map(TimeLeft::format)).hasValue("30s");
    assertThat(counted.of(slots.subList(1, 3)).map(TimeLeft::format)).hasValue("2h 00min");
  }

  private String refusal(String text) {
    return assertThrows(InputException.class, () -> read(text)).getMessage();
  }

  private Campaign read(String text) throws IOException {
    Path file = Files.writeString(directory.resolve("c.yaml"), text);
    return Campaign.read(file, PlanBuilder.read(file), UnaryOperator.identity());
  }
}

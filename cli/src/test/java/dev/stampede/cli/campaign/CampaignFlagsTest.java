package dev.stampede.cli.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.api.internal.campaign.Campaign;
import dev.stampede.cli.fixture.Run;
import dev.stampede.document.PlanBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignFlagsTest {
  private static final String PLAN =
      """
      plan:
        workloads: [{name: web, rate: 10/s, http: {url: 'http://127.0.0.1:9/'}}]
        phases: [{duration: 10s}]
      """;

  @TempDir Path directory;

  @Test
  void aMistakeInTheFileIsRefusedWithItsLine() throws IOException {
    assertThat(refusal(PLAN + "repeats: 0")).contains("c.yaml:4: repeats must be from 1 to 100");
  }

  @Test
  void theExplanationShowsNoCredential() throws IOException {
    Campaign campaign =
        read(PLAN + "matrix: {workloads.web.http.headers.Authorization: [hunter2, hunter3]}");

    assertThat(CampaignText.explain(campaign)).doesNotContain("hunter");
  }

  @Test
  void anAxisCannotReplaceASectionThatAFlagChanged() throws IOException {
    assertThat(
            refusal(
                PLAN + "matrix: {phases: [[{duration: 1s}]]}", "--set", "phases.0.duration=1min"))
        .startsWith("--set phases.0.duration: the matrix sets phases too");
    assertThat(
            refusal(
                PLAN + "  thresholds: [errors = 0]\nmatrix: {thresholds: [[p50 < 1s]]}",
                "--threshold",
                "p99 < 5ms"))
        .startsWith("--threshold: the matrix sets thresholds too");
  }

  @Test
  void flagsThatCannotTakeEffectAreRefused() throws IOException {
    assertThat(refusal(PLAN + "matrix: {seed: [1, 2]}", "--seed", "3"))
        .startsWith("--seed: the matrix sets seed too");
    assertThat(refusal(PLAN + "matrix: {nodes: [1, 2]}", "--nodes", "1"))
        .startsWith("--nodes: the matrix asks for 2 nodes.");
    assertThat(refusal(PLAN, "--id", "../x")).startsWith("--id: ");
  }

  private Campaign read(String text) throws IOException {
    Path file = Files.writeString(directory.resolve("c.yaml"), text);
    return Campaign.read(file, PlanBuilder.read(file), UnaryOperator.identity());
  }

  private String refusal(String text, String... flags) throws IOException {
    Path file = Files.writeString(directory.resolve("c.yaml"), text);
    return Run.command(
            Stream.concat(Stream.of("campaign", file, "--print-plan"), Stream.of(flags)).toArray())
        .expectExit(2)
        .err();
  }
}

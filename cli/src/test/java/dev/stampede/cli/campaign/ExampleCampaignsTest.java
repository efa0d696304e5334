package dev.stampede.cli.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExampleCampaignsTest {
  /** A word behind a brace is a template, and no host. */
  private static final Pattern ADDRESS =
      Pattern.compile("(?<![{\\w.-])([\\w.-]+):\\d{2,5}\\b|://([\\w.-]+)");

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../examples"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void isValidAndAimsOnlyAtThisMachine(Path example) throws IOException {
    assertThat(Run.command("check", example).expectExit(0).out()).contains("Workloads");
    String everything =
        Files.readString(example)
            + Run.command("check", example, "--print-plan").expectExit(0).out();

    assertThat(
            ADDRESS
                .matcher(everything)
                .results()
                .map(found -> found.group(found.group(1) == null ? 2 : 1)))
        .containsOnly("127.0.0.1");
  }

  @Test
  void theExampleThatSaysSoCanBeSearched() {
    assertThat(
            Run.command("search", "../examples/memcached-latency.yaml", "--print-plan")
                .expectExit(0)
                .out())
        .contains("rate: 5000/s");
  }
}

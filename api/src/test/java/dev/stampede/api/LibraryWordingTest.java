package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.api.internal.embedding.LibraryWording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryWordingTest {
  private static final String WORKLOAD =
      "workloads: [{name: a, http: {url: 'http://127.0.0.1:9/'}}]\n";

  @Test
  void refusalsNameMethodsInPlaceOfFlags(@TempDir Path directory) throws IOException {
    Path underFile = Files.createFile(directory.resolve("file")).resolve("run");
    LoadPlan counted = LoadPlan.parse(WORKLOAD + "phases: [{requests: 5}]");
    ExecutionOptions options = ExecutionOptions.defaults().saveIn(underFile);

    try (LoadGenerator generator = LoadGenerator.inProcess()) {
      assertThatThrownBy(() -> generator.start(counted, options))
          .hasMessageEndingWith("Not a directory. Choose another directory.");
      assertThatThrownBy(() -> generator.start(SearchSpec.of(counted), options))
          .hasMessageEndingWith("or use SearchSpec.trialDuration.");
      assertThatThrownBy(() -> generator.start(CampaignSpec.of(counted).id("a b"), options))
          .hasMessageStartingWith("CampaignSpec.id: an id is");
    }
  }

  @Test
  void adviceOnTheDirectoryNamesTheOption() {
    assertThat(LibraryWording.of("Choose another with --out."))
        .isEqualTo("Choose another with ExecutionOptions.saveIn.");
  }

  @Test
  void quotedPathsAndTheFlagsOfOtherProcessesStay() {
    String message = "runs/a--id: --min-rates. If it runs with --certs, use https://";

    assertThat(LibraryWording.of(message)).isEqualTo(message);
  }
}

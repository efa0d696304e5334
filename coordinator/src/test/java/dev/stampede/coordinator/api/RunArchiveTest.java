package dev.stampede.coordinator.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Json;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunArchiveTest {
  @Test
  void aRunWhosePluginIsGoneKeepsItsResultOrSaysWhyItHasNone(@TempDir Path data)
      throws IOException {
    String text = "{workloads: {http: {url: '127.0.0.1:1'}}, phases: {duration: 1s}}";
    Plan plan = Binder.bind(Plan.class, Yaml.parse(text, "plan"), BindContext.NONE);
    for (String id : List.of("ended", "queued")) {
      Path run = Files.createDirectories(data.resolve("runs").resolve(id));
      Files.writeString(run.resolve("plan.yaml"), text.replace("http", "echo"));
    }
    Files.writeString(
        data.resolve("runs/ended/result.json"),
        Json.pretty(
            RunResult.of(FinishedRun.unstarted(plan, Instant.EPOCH, StopReason.INTERRUPTED))));

    try (RunArchive archive = RunArchive.open(data)) {
      Map<String, RunStatus> runs =
          archive.recover(line -> {}).stream().collect(Collectors.toMap(RunStatus::id, run -> run));

      assertThat(runs.get("ended").stop()).isEqualTo(Stop.INTERRUPTED);
      assertThat(runs.get("queued").verdict()).isEqualTo(Verdict.ABORTED);
      assertThat(runs.get("queued").reasons())
          .singleElement()
          .asString()
          .contains("\"echo\"", "STAMPEDE_PLUGINS");
    }
  }
}

package dev.stampede.api.figures;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.api.LoadGenerator;
import dev.stampede.api.LoadPlan;
import dev.stampede.results.Figures;
import dev.stampede.results.Json;
import dev.stampede.results.RunResult;
import dev.stampede.results.Verdict;
import dev.stampede.testing.Accounting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A plan that has run in this process, and its result.json. */
record LocalRun(JsonNode json) {
  /** Runs a plan, with a lag limit that a busy machine keeps. Its files lie in the directory. */
  static LocalRun of(Path directory, String yaml) {
    try (LoadGenerator generator = LoadGenerator.inProcess()) {
      Path file = Files.createTempFile(directory, "plan", ".yaml");
      LoadPlan plan = LoadPlan.read(Files.writeString(file, yaml + "\nmax_lag: 30s\n"));
      JsonNode json = Json.MAPPER.readTree(generator.run(plan).toJson());
      Accounting.check(json);
      return new LocalRun(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The figures of the workload, operation or target with this name. */
  static Figures part(List<RunResult.Part> parts, String name) {
    return parts.stream()
        .filter(part -> part.name().equals(name))
        .findAny()
        .orElseThrow()
        .figures();
  }

  LocalRun expect(Verdict verdict) {
    RunResult result = result();
    assertThat(result.verdict()).as("the verdict, for %s", result.reasons()).isEqualTo(verdict);
    return this;
  }

  RunResult result() {
    return Json.MAPPER.convertValue(json, RunResult.class);
  }

  Figures total() {
    return result().total();
  }
}

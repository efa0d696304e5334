package dev.stampede.cli.run;

import dev.stampede.api.internal.files.PlanFile;
import dev.stampede.cli.load.LoadOptions;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code stampede run}. */
@Command(
    name = "run",
    description = "Run a YAML plan.",
    footer = {
      "",
      "A small plan:",
      "  workloads:",
      "    - name: web",
      "      rate: 500/s",
      "      http: {url: 'http://127.0.0.1:8080/'}",
      "  phases:",
      "    - duration: 30s",
      "",
      "Examples:",
      "  stampede run plan.yaml",
      "  stampede run plan.yaml --nodes 2 --set workloads.web.rate=2k/s --threshold 'p99 < 5ms'"
    })
public final class RunCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PLAN", description = "The plan's file.")
  private Path file = Path.of("");

  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    return load.run(PlanFile.read(file));
  }
}

package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** {@code --set}, for every command that has a plan. */
public final class Overrides {
  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Set any plan field, as in workloads.0.rate=500/s. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  /** Applies each in the order given, and returns the builder. */
  public PlanBuilder fill(PlanBuilder builder) {
    assignments.forEach(each -> builder.override(each, "--set " + each.split("=", 2)[0]));
    return builder;
  }

  public boolean given() {
    return !assignments.isEmpty();
  }
}

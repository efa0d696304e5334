package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag that fills a plan's {@code resolve}. */
public final class ResolveOptions {
  @Option(
      names = "--resolve",
      paramLabel = "NAME[:PORT]:ADDR",
      description = "Connect to this address for a name, in place of DNS. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  /** Adds to whatever the plan has. */
  public void fill(PlanBuilder builder) {
    overrides.forEach(override -> builder.add("resolve", override, "--resolve"));
  }
}

package dev.stampede.cli.run;

import static java.util.Objects.requireNonNull;

import dev.stampede.cli.campaign.Campaign;
import dev.stampede.cli.campaign.CampaignFile;
import dev.stampede.cli.console.PlanText;
import dev.stampede.document.Draft;
import dev.stampede.document.YamlWriter;
import dev.stampede.plan.Plan;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede check}. */
@Command(
    name = "check",
    description =
        "Validate a plan or a campaign, and explain it. Opens no socket and resolves no name.",
    footer = {
      "",
      "Examples:",
      "  stampede check plan.yaml",
      "  stampede check plan.yaml --print-plan"
    })
public final class CheckCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "The plan's or campaign's file.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Set a plan field first. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--print-plan",
      description = "Print the plan as YAML, with every default filled in.")
  private boolean printPlan;

  @Override
  public Integer call() {
    Draft draft = PlanFile.read(file);
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    if (!CampaignFile.describes(draft)) {
      Plan plan = overridden(draft).bind(Plan.class);
      out.print(printPlan ? YamlWriter.write(plan) : PlanText.of(plan));
    } else if (printPlan) {
      Campaign.read(file, draft, this::overridden).printPlans(out);
    } else {
      out.print(Campaign.read(file, draft, this::overridden).explain());
    }
    return 0;
  }

  private Draft overridden(Draft draft) {
    overrides.forEach(override -> draft.override(override, "--set " + override.split("=", 2)[0]));
    return draft;
  }
}

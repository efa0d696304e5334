package dev.stampede.cli.run;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.campaign.Campaign;
import dev.stampede.api.internal.files.CampaignFile;
import dev.stampede.api.internal.files.PlanFile;
import dev.stampede.api.internal.files.TraceSurveys;
import dev.stampede.cli.campaign.CampaignText;
import dev.stampede.cli.load.OneLineOptions;
import dev.stampede.cli.load.Overrides;
import dev.stampede.cli.load.TraceOptions;
import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.document.YamlWriter;
import dev.stampede.http.files.RequestFileReader;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.RequestFile;
import dev.stampede.http.plan.RequestSpec;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.pgl.PglWorkload;
import dev.stampede.text.PlanText;
import dev.stampede.trace.TraceLayout;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede check}. */
@Command(
    name = "check",
    description =
        "Validate a plan, a campaign, a request file, a log or a PGL workload, and explain it. Opens no socket and resolves no name.",
    footer = {
      "",
      "Examples:",
      "  stampede check plan.yaml",
      "  stampede check plan.yaml --print-plan",
      "  stampede check site.har",
      "  stampede check access.log.gz",
      "  stampede check mix.pg --cfg_dirs include"
    })
public final class CheckCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      description =
          "A plan, a campaign, a request file, a log or trace, or a PGL workload whose name ends in .pg.")
  private Path file = Path.of("");

  @Option(
      names = "--cfg_dirs",
      paramLabel = "DIR",
      split = ",",
      description = "Where a PGL workload and its includes are, after the working directory.")
  private List<Path> directories = new ArrayList<>();

  @Mixin private TraceOptions fields = new TraceOptions();

  @Mixin private Overrides overrides = new Overrides();

  @Option(
      names = "--print-plan",
      description = "Print the plan as YAML, with every default filled in.")
  private boolean printPlan;

  @Override
  public Integer call() {
    CommandLine line = requireNonNull(command).commandLine();
    boolean planFlags = printPlan || overrides.given() || !directories.isEmpty();
    TraceLayout layout = fields.layout();
    if (fields.given() && planFlags) {
      throw new InputException(
          "--log-format and --columns are for a log, which takes no --print-plan, --set or --cfg_dirs.");
    } else if (fields.given() || (!planFlags && TraceCheck.recognises(file))) {
      TraceCheck.print(file, layout, line.getOut(), line.getErr());
    } else if (PlanFile.isPgl(file)) {
      PglWorkload workload = PglWorkload.read(file.toString(), directories, line.getErr());
      line.getOut().print(text(workload.whole(), workload::explain));
    } else if (directories.isEmpty() && RequestFileReader.recognises(file)) {
      checkRequests(line.getOut());
    } else if (directories.isEmpty()) {
      checkYaml(line.getOut());
    } else {
      throw new InputException("only a PGL workload, whose name ends in .pg, has includes.")
          .at("--cfg_dirs");
    }
    return 0;
  }

  /**
   * Checks the file as the plan that stampede http makes of it, with any base URL that it needs.
   */
  private void checkRequests(PrintWriter out) {
    String place = file.toString();
    RequestFile requests = RequestFile.parse(place, BindContext.local(Path.of("")));
    boolean needsBase = requests.requests().stream().anyMatch(RequestSpec::relative);
    PlanBuilder builder =
        new OneLineOptions()
            .builder("http")
            .set("workloads.0.http.url", needsBase ? "http://127.0.0.1:8080/" : null, place)
            .set("workloads.0.http.request_file", new Tree.Bound(requests, place), place);
    out.print(
        text(
            builder,
            plan -> RequestListText.of(requests, (HttpTraffic) plan.workloads().get(0).traffic())));
  }

  private void checkYaml(PrintWriter out) {
    PlanBuilder builder = PlanFile.readPlanOrCampaign(file);
    if (!CampaignFile.describes(builder)) {
      out.print(text(builder, plan -> PlanText.of(plan) + RequestListText.of(plan)));
    } else if (printPlan) {
      Campaign.read(file, builder, overrides::fill).writePlans(out::print);
    } else {
      Campaign campaign = Campaign.read(file, builder, overrides::fill);
      campaign.warnAboutTraces(requireNonNull(command).commandLine().getErr()::println);
      out.print(CampaignText.explain(campaign));
    }
  }

  private String text(PlanBuilder builder, Function<Plan, String> explanation) {
    Plan plan = overrides.fill(builder).bind(Plan.class);
    new TraceSurveys().warn(plan, requireNonNull(command).commandLine().getErr()::println);
    return printPlan ? YamlWriter.write(plan) : explanation.apply(plan);
  }
}

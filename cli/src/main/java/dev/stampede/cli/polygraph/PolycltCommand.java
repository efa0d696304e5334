package dev.stampede.cli.polygraph;

import static dev.stampede.cli.serve.HostingOptions.SECTION;
import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.api.internal.search.RateMaximizer;
import dev.stampede.cli.load.Interruption;
import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.serve.HostingOptions;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.monitor.MonitorStatus;
import dev.stampede.polygraph.monitor.Notifier;
import dev.stampede.polygraph.pgl.PglWorkload;
import dev.stampede.results.SearchResult;
import dev.stampede.results.Verdict;
import dev.stampede.units.Rate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stampede polyclt}. */
@Command(
    name = "polyclt",
    description = "Run Web Polygraph's robots, with its options and console.",
    footer = {
      "",
      "Examples:",
      "  stampede polyclt --origin 127.0.0.1:8080 --proxy 127.0.0.1:3128 --dhr 55p --rep_cachable 80p \\",
      "      --robots 50 --req_rate 10/sec --goal 1min --verb_lvl 1",
      "  stampede polyclt --config mix.pg --cfg_dirs include --proxy 127.0.0.1:3128 --verb_lvl 1",
      "  stampede polyclt --do_ios no --prn_reqs yes --goal 5"
    })
public final class PolycltCommand implements Callable<Integer> {
  private static final String NAME = "polyclt";
  private static final String SAID_IN_PGL =
      "--origin --robots --req_rate --maximize_req_rate --launch_win --cool_phase --dhr --recur --rep_cachable --pop_model";

  @Spec private @Nullable CommandSpec command;
  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private RobotOptions robots = new RobotOptions();

  @Option(
      names = "--maximize_req_rate",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "Search from --req_rate for the highest rate that holds, then run at it.")
  private @Nullable String maximize;

  @Mixin private WorldOptions world = new WorldOptions();
  @Mixin private AgentOptions agent = new AgentOptions();
  @Mixin private ConsoleOptions console = new ConsoleOptions();
  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    CommandLine line = requireNonNull(command).commandLine();
    if (console.describedHost(line.getOut())) {
      return 0;
    }
    load.saveIn(console.log(), "--log");
    PlanBuilder builder =
        config
            .read(line, SAID_IN_PGL)
            .map(file -> builder(file, line))
            .orElseGet(() -> builder(line));
    try (PolygraphOutput output = console.output(line, load.out())) {
      Verdict search =
          PolygraphSyntax.isOn("--maximize_req_rate", maximize)
              ? maximize(builder, output)
              : Verdict.PASSED;
      return search == Verdict.PASSED
          ? load.run(builder, LoadOptions.Saving.NOWHERE, plan -> consoleFor(plan, output))
          : search.exitCode();
    }
  }

  private PlanBuilder builder(CommandLine line) {
    PlanBuilder builder = defaults();
    agent.fillRun(builder);
    console.fill(builder, load.out() != null);
    robots.fill(builder, agent);
    robots.fillPhases(builder, agent.goal());
    world.fill(builder, agent.goal(), line.getErr());
    world.finish(builder, load.plan(builder.copy()));
    return builder;
  }

  private PlanBuilder builder(PglWorkload file, CommandLine line) {
    PlanBuilder builder = file.robots(config.hosts(load.standing()));
    if (!agent.goal().isEmpty()) {
      if (file.scheduled()) {
        throw new InputException("the workload's schedule has the goals. Change them there.")
            .at("--goal");
      }
      builder
          .set("phases.0", agent.goal(), "--goal")
          .set("phases.0.name", PglWorkload.ONLY_PHASE, NAME);
    }
    agent.fillRun(builder);
    console.fill(builder, load.out() != null);
    ConfigOptions.eachWorkload(
        builder,
        index -> {
          robots.fill(builder, agent);
          world.fill(builder, agent.goal(), line.getErr());
        });
    Plan plan = load.plan(builder.copy());
    ConfigOptions.eachWorkload(
        builder,
        index -> {
          world.finish(builder, plan);
          // Two workloads in one world would each take the other's objects for new ones.
          if (index > 0 && builder.get(SECTION + "world.id").orElse(null) instanceof Tree.Text id) {
            builder.set(SECTION + "world.id", id.value() + "-" + (index + 1), id.place());
          }
        });
    return builder;
  }

  /** Where Polygraph's defaults differ from a plan's. */
  private static PlanBuilder defaults() {
    return HostingOptions.builder(NAME)
        .set("threads", 1, NAME)
        .set("idle_timeout", "none", NAME)
        .set("workloads.0.concurrency", 1, NAME)
        .set("workloads.0.timeout", "1min", NAME)
        .set(SECTION + "contents.0.cachable", 0, NAME)
        .set(SECTION + "connections.uses", 1, NAME)
        .set(SECTION + "connections.nagle", true, NAME);
  }

  private Verdict maximize(PlanBuilder builder, PolygraphOutput output) {
    if (load.printsPlan()) {
      throw new InputException(
              "a search is not one plan. Print the plan without it, and give that to stampede search.")
          .at("--maximize_req_rate");
    }
    Plan plan = load.plan(builder.copy());
    RateMaximizer maximizer = new RateMaximizer(plan, console.cycleSeconds());
    MaximizerConsole view = new MaximizerConsole(output);
    output.open();
    try (Interruption interruption = new Interruption();
        PlanRunner runner = load.openRunner()) {
      interruption.onSignal(runner::interrupt);
      SearchResult found = maximizer.search(runner, view);
      if (found.rate() != null) {
        builder.set("workloads.0.rate", new Rate(found.rate()), RateMaximizer.OPTION);
      }
      return view.conclude(found, plan.workloads().get(0).concurrency());
    }
  }

  private PolygraphConsole consoleFor(Plan plan, PolygraphOutput output) {
    Notifier monitor = new Notifier(console.monitor());
    output.open();
    return new PolygraphConsole(
        plan, MonitorStatus.Side.CLIENT, output, monitor, console.cycleSeconds());
  }
}

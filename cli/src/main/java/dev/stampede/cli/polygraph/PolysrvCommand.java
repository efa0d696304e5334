package dev.stampede.cli.polygraph;

import static dev.stampede.cli.serve.HostingOptions.SECTION;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.api.internal.serve.ServerRun;
import dev.stampede.cli.console.Flags;
import dev.stampede.cli.load.Interruption;
import dev.stampede.cli.serve.HostingOptions;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.YamlWriter;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Goal;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.monitor.MonitorStatus;
import dev.stampede.polygraph.monitor.Notifier;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.polygraph.origin.OriginAccounting;
import dev.stampede.polygraph.origin.OriginEnd;
import dev.stampede.polygraph.origin.Origins;
import dev.stampede.polygraph.pgl.PglWorkload;
import dev.stampede.polygraph.plan.PolygraphTraffic.Dump;
import dev.stampede.results.Participant;
import dev.stampede.results.Verdict;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Quantity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stampede polysrv}. */
@Command(
    name = "polysrv",
    description = "Run Web Polygraph's origin server, with its options and console.",
    footer = {
      "",
      "Examples:",
      "  stampede polysrv --config mix.pg --cfg_dirs include --idle_tout 1min",
      "  stampede polysrv --port 8080 --verb_lvl 1 --idle_tout 1min",
      "  stampede polysrv --port 8080 --xact_think norm:3s,1.5s --obj_life_cycle exp:1hr --goal 1.1hr"
    })
public final class PolysrvCommand implements Callable<Integer> {
  private static final String NAME = "polysrv";
  private static final String SAID_IN_PGL =
      "--port --listen --rep_sz --obj_life_cycle --obj_life_cycle_var --obj_bday --obj_with_lmt --obj_expire --embedded_obj_cnt";

  /** A phase needs a goal, and this one is never met. */
  private static final Map<String, String> ENDLESS =
      Map.of("successes", Long.toString(Goal.ENDLESS));

  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--port",
      paramLabel = "N",
      description =
          "The port to listen on, at 127.0.0.1 or at the host of --listen. Default: 8080.")
  private @Nullable Integer port;

  @Option(
      names = "--accept_lmt",
      paramLabel = "N",
      description = "The most connections to accept at a time.")
  private @Nullable String acceptLimit;

  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private ContentOptions content = new ContentOptions();
  @Mixin private AgentOptions agent = new AgentOptions();
  @Mixin private ConsoleOptions console = new ConsoleOptions();
  @Mixin private HostingOptions hosting = new HostingOptions();

  @Option(
      names = "--print-plan",
      description = "Print a plan for serve origin --plan, and serve nothing.")
  private boolean printPlan;

  @Override
  public Integer call() throws InterruptedException {
    CommandLine line = requireNonNull(command).commandLine();
    if (console.describedHost(line.getOut())) {
      return 0;
    }
    Optional<PglWorkload> file = config.read(line, SAID_IN_PGL);
    List<Endpoint> listen = file.isPresent() ? List.of() : listen();
    Plan plan =
        hosting.plan(
            withOptions(
                file.isPresent() ? file.get().servers(config.hosts(false)) : builder(listen)));
    if (printPlan) {
      line.getOut().print(YamlWriter.write(plan));
      return 0;
    }
    try (PolygraphOutput output = console.output(line, console.log())) {
      return serve(plan, listen, output);
    } catch (IOException e) {
      line.getErr().println("Cannot write to " + console.log() + ": " + TextFile.reason(e) + ".");
      return Verdict.ABORTED.exitCode();
    }
  }

  private int serve(Plan plan, List<Endpoint> listen, PolygraphOutput output)
      throws IOException, InterruptedException {
    BlockingQueue<OriginEnd> ends = new ArrayBlockingQueue<>(1);
    OriginAccounting accounting = new OriginAccounting(plan, dumps(), socketLimit(), ends::offer);
    Origin.Hosting how = hosting.hosting(plan, accounting);
    PolygraphConsole view =
        new PolygraphConsole(
            plan,
            MonitorStatus.Side.SERVER,
            output,
            new Notifier(console.monitor()),
            console.cycleSeconds());
    output.open();
    try (Interruption interruption = new Interruption();
        Origins origins = Origins.start(plan, listen, how)) {
      interruption.onSignal(() -> ends.offer(OriginEnd.INTERRUPTED));
      Path log = console.log();
      RunDirectory directory = log == null ? null : RunDirectory.claim(log, plan);
      origins.addresses().forEach(address -> output.say(0, 0, "origin listening on " + address));
      ServerRun.Ended ended =
          new ServerRun(plan, accounting, ends, view)
              .follow(
                  new Participant(NAME, how.transport().label(), how.threads(), false), directory);
      view.finished(ended.outcome(), directory == null ? null : directory.path());
      output.say(0, ended.seconds(), "shutdown reason: " + ended.why().reason());
      output.flush();
      return ended.verdict().exitCode();
    }
  }

  private List<Endpoint> listen() {
    int usual = requireNonNullElse(port, HostingOptions.USUAL_PORT);
    Endpoint loopback = Flags.parse("--port", "127.0.0.1", host -> new Endpoint(host, usual));
    List<Endpoint> given = hosting.listen(usual);
    if (port != null && given.stream().anyMatch(address -> address.port() != usual)) {
      throw new InputException("--port and --listen name different ports. Give one.");
    }
    return given.isEmpty() ? List.of(loopback) : given;
  }

  private PlanBuilder builder(List<Endpoint> listen) {
    String server = SECTION + "server.";
    PlanBuilder builder =
        HostingOptions.builder(NAME)
            .set("idle_timeout", "none", NAME)
            .set(server + "connection_uses", 1, NAME)
            .set(server + "nagle", true, NAME)
            .set(
                SECTION + "origins",
                listen.stream().allMatch(address -> address.port() > 0) ? listen : null,
                "--listen");
    content.fill(builder);
    return builder;
  }

  /** Applies the options that hold for a PGL workload's servers too. */
  private PlanBuilder withOptions(PlanBuilder builder) {
    String server = SECTION + "server.";
    builder
        .set("phases.0", agent.goal().isEmpty() ? ENDLESS : agent.goal(), "--goal")
        .set("phases.0.name", RobotOptions.MEASURED, NAME);
    agent.fillRun(builder);
    console.fill(builder, console.log() != null);
    ConfigOptions.eachWorkload(
        builder,
        index -> {
          builder
              .set(server + "think_time", agent.think(), "--xact_think")
              .set(server + "seed", agent.seed(), "--rng_seed")
              .set(server + "accept_limit", PolygraphSyntax.count(acceptLimit), "--accept_lmt");
          agent.fillConnections(builder, server, "connection_uses");
        });
    return builder;
  }

  private Set<Dump> dumps() {
    Set<Dump> dumps = agent.dumps();
    if (!dumps.isEmpty() && dumps.stream().allMatch(part -> part.name().endsWith("BODY"))) {
      throw new InputException("polysrv shows only headers. Dump bodies with polyclt.")
          .at("--dump");
    }
    return dumps;
  }

  private long socketLimit() {
    String limit = agent.descriptorLimit();
    long sockets =
        limit == null ? Long.MAX_VALUE : Flags.parse("--fd_limit", limit, Quantity::parseWhole);
    if (sockets < 1) {
      throw new InputException("the limit must be 1 or more.").at("--fd_limit");
    }
    return sockets;
  }
}

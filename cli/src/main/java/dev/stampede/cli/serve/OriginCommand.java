package dev.stampede.cli.serve;

import static dev.stampede.cli.serve.HostingOptions.SECTION;
import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.files.PlanFile;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.origin.OriginObserver;
import dev.stampede.polygraph.origin.Origins;
import dev.stampede.units.Endpoint;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stampede serve origin}. */
@Command(
    name = "origin",
    description =
        "Serve test objects to a cache, a small page for any other path, and its counts at /stats.",
    footer = {
      "",
      "Examples:",
      "  stampede serve origin --listen 127.0.0.1:8080",
      "  stampede serve origin --size 'logn(25KB,10KB)' --think-time 'exp(50ms)'",
      "  stampede serve origin --ttl 1min --stale-while-revalidate 10s --gzip --origin-errors 1%%",
      "  stampede serve origin --plan web.yaml"
    })
public final class OriginCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--plan",
      paramLabel = "PLAN",
      description = "Be this plan's origin, or the origins of its polygraph workloads.")
  private @Nullable Path planFile;

  @Option(
      names = "--size",
      paramLabel = "SIZES",
      description = "The size of an object. Default: exp(13KB).")
  private @Nullable String size;

  @Option(
      names = "--think-time",
      paramLabel = "TIMES",
      description = "The pause before each reply, as in 5ms or exp(5ms).")
  private @Nullable String thinkTime;

  @Option(
      names = "--connection-uses",
      paramLabel = "COUNTS",
      description = "Close a connection after this many requests, as in 100 or zipf(16).")
  private @Nullable String connectionUses;

  @Mixin private OriginFlags replies = new OriginFlags();

  @Mixin private HostingOptions hosting = new HostingOptions();

  @Override
  public void run() {
    if (planFile != null
        && (size != null || thinkTime != null || connectionUses != null || replies.given())) {
      throw new InputException("a plan says all that the origin serves. Change it with --set.")
          .at("--plan");
    }
    Plan plan = hosting.plan(planFile == null ? builder() : PlanFile.read(planFile));
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    try (Origins origins =
        Origins.start(
            plan,
            hosting.listen(HostingOptions.USUAL_PORT),
            hosting.hosting(plan, OriginObserver.NONE))) {
      List<Endpoint> addresses = origins.addresses();
      addresses
          .subList(0, addresses.size() - 1)
          .forEach(each -> out.println("origin listening on " + each));
      ServeCommand.announceAndWait(out, "origin", addresses.get(addresses.size() - 1));
    }
  }

  private PlanBuilder builder() {
    return replies
        .fill(HostingOptions.builder("origin"))
        .set("origin.listen", "127.0.0.1:" + HostingOptions.USUAL_PORT, "origin")
        .set("phases.0.requests", 1, "origin")
        .set(SECTION + "contents.0.size", size, "--size")
        .set(SECTION + "server.think_time", thinkTime, "--think-time")
        .set(SECTION + "server.connection_uses", connectionUses, "--connection-uses");
  }
}

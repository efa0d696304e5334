package dev.stampede.cli.cluster;

import dev.stampede.api.internal.files.PlanFile;
import dev.stampede.api.internal.standing.ThisHost;
import dev.stampede.cli.console.Flags;
import dev.stampede.cli.serve.HostingOptions;
import dev.stampede.cluster.Membership;
import dev.stampede.cluster.TraceCache;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.origin.OriginObserver;
import dev.stampede.polygraph.origin.Origins;
import dev.stampede.transport.AllowedTargets;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that a coordinator and a node share. */
final class MemberOptions {
  static final int COORDINATOR_PORT = 7700;

  @Option(
      names = "--advertise",
      paramLabel = "ADDR",
      description = "The address at which the other members reach this one. Default: --bind.")
  private @Nullable String advertise;

  @Option(
      names = "--insecure",
      description =
          "Listen beyond loopback without TLS or a token. Whoever can connect can then send load.")
  private boolean insecure;

  @Option(
      names = "--allow-targets",
      paramLabel = "CIDR",
      split = ",",
      description = "Connect only to targets in these ranges, or unix:/path. Default: anywhere.")
  private List<String> allowed = new ArrayList<>();

  @Option(
      names = "--trace-cache",
      paramLabel = "SIZE",
      description = "Keep up to this much of the trace files that runs replay. Default: 32GB.")
  private @Nullable String traceCache;

  @Option(names = "--origin", paramLabel = "ADDR", description = "Also be an origin server, here.")
  private @Nullable String origin;

  @Option(
      names = "--origin-plan",
      paramLabel = "PLAN",
      description = "Serve as the origin of this plan's polygraph workloads.")
  private @Nullable Path originPlan;

  /**
   * Refuses at once an address that the other members could not dial, as a node may not bind for a
   * long time.
   */
  void check(@Nullable Endpoint bind) {
    if (advertise != null) {
      memberAddress("--advertise", advertise, 0);
    } else if (bind != null) {
      memberAddress("--bind", bind.toString(), 0);
    }
  }

  /** The address to advertise, if one was given. It may leave out the port that is bound. */
  Optional<Endpoint> advertised(Endpoint bind) {
    return Optional.ofNullable(advertise).map(text -> address("--advertise", text, bind.port()));
  }

  /**
   * Refuses to listen where strangers could connect, unless they are kept out or the user insists.
   */
  void guard(String flag, Endpoint listen, boolean secured, String lacking) {
    if (!secured && !insecure && !ThisHost.loopback(listen)) {
      throw new InputException(
              listen
                  + " can be reached from other machines, and "
                  + lacking
                  + ". Make them with stampede certs and give --certs, or add --insecure.")
          .at(flag);
    }
  }

  /** Starts the origin that the flags ask for, if any. The caller closes it. */
  Optional<Origins> startOrigin(MemberLog memberLog) {
    if (origin == null && originPlan == null) {
      return Optional.empty();
    }
    List<Endpoint> listen =
        origin == null
            ? List.of()
            : List.of(address("--origin", origin, HostingOptions.USUAL_PORT));
    HostingOptions hosting = new HostingOptions();
    Plan plan =
        hosting.plan(
            originPlan == null
                ? HostingOptions.builder("origin").set("phases.0.requests", 1, "--origin")
                : PlanFile.read(originPlan));
    Origins origins = Origins.start(plan, listen, hosting.hosting(plan, OriginObserver.NONE));
    origins
        .addresses()
        .forEach(address -> memberLog.accept("The origin listens on " + address + "."));
    return Optional.of(origins);
  }

  Size traceLimit() {
    return traceCache == null
        ? TraceCache.USUAL_LIMIT
        : Flags.parse("--trace-cache", traceCache, Size::parse);
  }

  Resolver resolver() {
    try {
      return allowed.isEmpty() ? Resolver.SYSTEM : AllowedTargets.parse(allowed, Resolver.SYSTEM);
    } catch (InputException e) {
      throw e.at("--allow-targets");
    }
  }

  static Endpoint address(String flag, String text, int usualPort) {
    return Flags.parse(flag, text, given -> Endpoint.parse(given, usualPort));
  }

  /** An address that members know each other by. */
  static Endpoint memberAddress(String flag, String text, int usualPort) {
    return Flags.parse(
        flag, text, given -> Membership.checkAddress(Endpoint.parse(given, usualPort)));
  }
}

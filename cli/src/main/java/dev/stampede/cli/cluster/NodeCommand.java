package dev.stampede.cli.cluster;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.standing.ThisHost;
import dev.stampede.cli.load.Interruption;
import dev.stampede.cluster.Certificates;
import dev.stampede.cluster.MemberAddress;
import dev.stampede.cluster.TraceCache;
import dev.stampede.coordinator.web.Access;
import dev.stampede.coordinator.web.WebRoute;
import dev.stampede.coordinator.web.WebServer;
import dev.stampede.input.InputException;
import dev.stampede.node.ListenGuard;
import dev.stampede.node.NodeSettings;
import dev.stampede.node.StandingNode;
import dev.stampede.polygraph.origin.Origins;
import dev.stampede.schedule.Capacity;
import dev.stampede.text.NumberText;
import dev.stampede.transport.Transport;
import dev.stampede.units.Endpoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stampede node}. */
@Command(
    name = "node",
    description = "Send load for a coordinator, joining it whenever it is there.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer = {
      "",
      "Each flag can come from a variable, as STAMPEDE_JOIN for --join.",
      "",
      "Examples:",
      "  stampede node --join 127.0.0.1:7700",
      "  stampede node --join 127.0.0.1:7700 --certs certs/node --allow-targets 127.0.0.0/8"
    })
public final class NodeCommand implements Callable<Integer> {
  private static final int HEALTH_PORT = 7702;

  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--join",
      paramLabel = "ADDR",
      description = "The address that the coordinator advertises.")
  private @Nullable String join;

  @Option(
      names = "--bind",
      paramLabel = "ADDR",
      description =
          "Listen for the other members here. Default: a free port on the address that faces the coordinator.")
  private @Nullable String bind;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "Its name in results. Default: the host's name and the process id.")
  private @Nullable String name;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Event loops, unless a plan says how many. Default: one a core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--weight",
      paramLabel = "N",
      description = "Its share of a run against the other nodes', from 1 to 100. Default: 1.")
  private int weight = 1;

  @Option(
      names = "--labels",
      paramLabel = "NAME=VALUE",
      split = ",",
      description = "What the node_labels of a workload or an origin can pick it by.")
  private Map<String, String> labels = new TreeMap<>();

  @Option(
      names = "--health",
      paramLabel = "ADDR",
      description = "Serve /healthz and /readyz here, in plain HTTP.")
  private @Nullable String health;

  @Option(
      names = "--certs",
      paramLabel = "DIR",
      description = "A directory that stampede certs made, with ca.crt, tls.crt and tls.key.")
  private @Nullable Path certificates;

  @Option(
      names = "--allow-origin",
      paramLabel = "CIDR",
      split = ",",
      description =
          "Let a plan's origin listen only on addresses in these ranges. Default: loopback.")
  private List<String> originRanges = new ArrayList<>();

  @Option(
      names = "--trace-dir",
      paramLabel = "DIR",
      description =
          "Keep trace files here, for this node alone. Default: a temporary directory, deleted when the node stops.")
  private @Nullable Path traceDirectory;

  @Mixin private MemberOptions member = new MemberOptions();

  @Override
  public Integer call() {
    if (join == null) {
      throw new InputException(
          "a node needs its coordinator's address. Give --join HOST:PORT, or set STAMPEDE_JOIN.");
    }
    Endpoint coordinator =
        MemberOptions.memberAddress("--join", join, MemberOptions.COORDINATOR_PORT);
    Endpoint listen = bind == null ? null : MemberOptions.address("--bind", bind, 0);
    member.check(listen);
    SSLContext tls = certificates == null ? null : new Certificates(certificates).member();
    TraceCache traces =
        new TraceCache(
            traceDirectory != null ? traceDirectory : NodeSettings.temporaryDirectory(),
            member.traceLimit());
    NodeSettings settings =
        new NodeSettings(name(), capacity(), member.resolver(), listenGuard()).with(traces);
    MemberLog memberLog = new MemberLog(requireNonNull(command).commandLine().getErr());
    StandingNode node =
        new StandingNode(
            settings, coordinator, () -> memberAddress(listen, coordinator, tls), memberLog);
    Optional<Origins> origin = member.startOrigin(memberLog);
    try (Interruption interruption = new Interruption();
        WebServer probes = probes(node)) {
      memberLog.accept(
          "Node "
              + settings.name()
              + " starts, with "
              + NumberText.count(threads, "thread")
              + " on "
              + Transport.best().label()
              + ".");
      if (probes != null) {
        memberLog.accept("The probes listen on " + probes.url() + ".");
      }
      interruption.onSignal(node::stop);
      node.serve();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      origin.ifPresent(Origins::close);
      if (traceDirectory == null) {
        traces.delete();
      }
    }
    return 0;
  }

  private @Nullable WebServer probes(StandingNode node) {
    return health == null
        ? null
        : new WebServer(
            MemberOptions.address("--health", health, HEALTH_PORT),
            Access.ANYONE,
            WebRoute.probes(() -> true, node::joined));
  }

  private Optional<MemberAddress> memberAddress(
      @Nullable Endpoint given, Endpoint coordinator, @Nullable SSLContext tls) {
    return Optional.ofNullable(given)
        .or(() -> ThisHost.facing(coordinator, 0))
        .flatMap(
            listen -> {
              member.guard("--bind", listen, tls != null, "members need certificates");
              return member
                  .advertised(listen)
                  .or(
                      () ->
                          ThisHost.wildcard(listen)
                              ? ThisHost.facing(coordinator, listen.port())
                              : Optional.of(listen))
                  .map(advertised -> new MemberAddress(listen, advertised, tls));
            });
  }

  private String name() {
    if (name == null) {
      return ThisHost.nodeName();
    } else if (!name.matches("\\w[\\w.-]{0,99}")) {
      throw new InputException(
              "a node's name must be 1 to 100 letters, digits, dots, dashes and underscores.")
          .at("--name");
    }
    return name;
  }

  private ListenGuard listenGuard() {
    try {
      return originRanges.isEmpty() ? ListenGuard.LOOPBACK : ListenGuard.of(originRanges);
    } catch (InputException e) {
      throw e.at("--allow-origin");
    }
  }

  private Capacity capacity() {
    try {
      return new Capacity(threads, weight, labels);
    } catch (InputException e) {
      throw e.at("--" + e.field().orElseThrow());
    }
  }
}

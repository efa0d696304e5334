package dev.stampede.cli.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorSystem;
import dev.stampede.api.internal.remote.ApiClient;
import dev.stampede.cli.load.Interruption;
import dev.stampede.cli.remote.CredentialOptions;
import dev.stampede.cluster.Certificates;
import dev.stampede.cluster.MemberAddress;
import dev.stampede.cluster.Membership;
import dev.stampede.coordinator.Coordinator;
import dev.stampede.coordinator.api.ControlApi;
import dev.stampede.coordinator.api.RunArchive;
import dev.stampede.coordinator.api.Runs;
import dev.stampede.coordinator.live.LiveRoutes;
import dev.stampede.coordinator.live.RunSource;
import dev.stampede.coordinator.live.RunTracker;
import dev.stampede.coordinator.web.Access;
import dev.stampede.coordinator.web.WebRoute;
import dev.stampede.coordinator.web.WebServer;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.origin.Origins;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stampede coordinator}. */
@Command(
    name = "coordinator",
    description = "Lead a standing cluster: take runs through an API, and keep their results.",
    defaultValueProvider = Variables.class,
    footer = {
      "",
      "Each flag can come from a variable, as STAMPEDE_BIND for --bind.",
      "",
      "Examples:",
      "  stampede coordinator",
      "  stampede coordinator --bind 127.0.0.1:7700 --api 127.0.0.1:7701 --certs certs/coordinator"
    })
public final class CoordinatorCommand implements Callable<Integer> {
  private static final Duration LONGEST_STOP = Duration.ofSeconds(15);

  /** Time for those who follow a run to fetch its end. */
  private static final Duration LINGER = Duration.ofSeconds(2);

  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--bind",
      paramLabel = "ADDR",
      description = "Listen for nodes here. Default: 127.0.0.1:7700.")
  private String bind = "127.0.0.1";

  @Option(
      names = "--api",
      paramLabel = "ADDR",
      description = "Serve the API here. Default: 127.0.0.1:7701.")
  private String api = "127.0.0.1";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep runs here. Default: stampede-data.")
  private Path data = Path.of("stampede-data");

  @Mixin private MemberOptions member = new MemberOptions();
  @Mixin private CredentialOptions credentials = new CredentialOptions();

  @Override
  public Integer call() throws InterruptedException {
    SSLContext tls = credentials.certificates().map(Certificates::member).orElse(null);
    MemberAddress presence = presence(tls);
    Access access = new Access(tls, credentials.token().orElse(null));
    Endpoint listen = MemberOptions.address("--api", api, ApiClient.USUAL_PORT);
    member.guard(
        "--api",
        listen,
        tls != null && access.token() != null,
        "the API needs both a certificate and a token");
    Resolver resolver = member.resolver();
    MemberLog journal = new MemberLog(requireNonNull(command).commandLine().getErr());
    try (Interruption interruption = new Interruption();
        RunArchive archive = RunArchive.open(data)) {
      Optional<Origins> origin = member.startOrigin(journal);
      ActorSystem<Void> system = Membership.member(Membership.Role.COORDINATOR, presence);
      try {
        Endpoint address = Membership.address(system);
        Membership.join(system, address);
        RunTracker watch = new RunTracker();
        Runs runs =
            new Runs(
                Membership.spawn(
                    system, Membership.Role.COORDINATOR, Coordinator.create(journal, resolver)),
                archive,
                watch,
                journal);
        try (WebServer server = new WebServer(listen, access, routes(runs, watch, access))) {
          PrintWriter out = requireNonNull(command).commandLine().getOut();
          out.println("coordinator listening on " + address);
          out.println("api listening on " + server.url());
          out.flush();
          interruption.await();
          stop(runs);
        }
      } finally {
        Membership.terminate(system);
        origin.ifPresent(Origins::close);
      }
    }
    return 0;
  }

  /** Everything that the API's port serves. */
  private static List<WebRoute> routes(Runs runs, RunTracker watch, Access access) {
    return Stream.concat(
            new ControlApi(runs).routes().stream(),
            new LiveRoutes(RunSource.of(runs), watch).routes(access).stream())
        .toList();
  }

  private MemberAddress presence(@Nullable SSLContext tls) {
    Endpoint listen = MemberOptions.address("--bind", bind, MemberOptions.COORDINATOR_PORT);
    member.check(listen);
    member.guard("--bind", listen, tls != null, "members need certificates");
    Endpoint advertised = member.advertised(listen).orElse(listen);
    if (MemberOptions.wildcard(advertised)) {
      throw new InputException(
              "nodes cannot dial "
                  + advertised.host()
                  + ". Add --advertise with the address that they give to --join.")
          .at("--bind");
    }
    return new MemberAddress(listen, advertised, tls);
  }

  private static void stop(Runs runs) throws InterruptedException {
    // An interrupt asks for the same orderly end as a signal does.
    var unused = Thread.interrupted();
    if (runs.close(LONGEST_STOP)) {
      Thread.sleep(LINGER.toMillis());
    }
  }
}

package dev.stampede.cli.cluster;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.remote.ApiClient;
import dev.stampede.api.internal.standing.StandingCoordinator;
import dev.stampede.api.internal.standing.ThisHost;
import dev.stampede.cli.load.Interruption;
import dev.stampede.cli.remote.CredentialOptions;
import dev.stampede.cluster.Certificates;
import dev.stampede.cluster.MemberAddress;
import dev.stampede.coordinator.api.RunArchive;
import dev.stampede.coordinator.web.Access;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.origin.Origins;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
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
    defaultValueProvider = EnvironmentDefaults.class,
    footer = {
      "",
      "Each flag can come from a variable, as STAMPEDE_BIND for --bind.",
      "",
      "Examples:",
      "  stampede coordinator",
      "  stampede coordinator --bind 127.0.0.1:7700 --api 127.0.0.1:7701 --certs certs/coordinator"
    })
public final class CoordinatorCommand implements Callable<Integer> {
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
    MemberAddress memberAddress = memberAddress(tls);
    Access access = new Access(tls, credentials.token().orElse(null));
    Endpoint listen = MemberOptions.address("--api", api, ApiClient.USUAL_PORT);
    member.guard(
        "--api",
        listen,
        tls != null && access.token() != null,
        "the API needs both a certificate and a token");
    Resolver resolver = member.resolver();
    MemberLog memberLog = new MemberLog(requireNonNull(command).commandLine().getErr());
    try (Interruption interruption = new Interruption();
        RunArchive archive = RunArchive.open(data, member.traceLimit())) {
      Optional<Origins> origin = member.startOrigin(memberLog);
      try {
        new StandingCoordinator(memberAddress, listen, access, resolver, memberLog)
            .serve(
                archive,
                (address, url) -> {
                  PrintWriter out = requireNonNull(command).commandLine().getOut();
                  out.println("coordinator listening on " + address);
                  out.println("api listening on " + url);
                  out.flush();
                  interruption.await();
                });
      } finally {
        origin.ifPresent(Origins::close);
      }
    }
    return 0;
  }

  private MemberAddress memberAddress(@Nullable SSLContext tls) {
    Endpoint listen = MemberOptions.address("--bind", bind, MemberOptions.COORDINATOR_PORT);
    member.check(listen);
    member.guard("--bind", listen, tls != null, "members need certificates");
    Endpoint advertised = member.advertised(listen).orElse(listen);
    if (ThisHost.wildcard(advertised)) {
      throw new InputException(
              "nodes cannot dial "
                  + advertised.host()
                  + ". Add --advertise with the address that they give to --join.")
          .at("--bind");
    }
    return new MemberAddress(listen, advertised, tls);
  }
}

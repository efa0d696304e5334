package dev.stampede.cli.serve;

import dev.stampede.api.internal.serve.OriginHosting;
import dev.stampede.cli.load.Overrides;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.polygraph.origin.OriginObserver;
import dev.stampede.units.Endpoint;
import io.netty.handler.ssl.SslContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where and how an origin runs, whatever it serves. */
public final class HostingOptions {
  /** Where a one-workload builder keeps its {@code polygraph} section. */
  public static final String SECTION = "workloads.0.polygraph.";

  public static final int USUAL_PORT = 8080;

  @Option(
      names = "--listen",
      paramLabel = "ADDR",
      description = "Listen here. Repeatable. Default: 127.0.0.1:8080, or the plan's origins.")
  private List<String> listen = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "Event loops. Default: one a core.")
  private @Nullable String threads;

  @Option(
      names = "--transport",
      paramLabel = "CHOICE",
      description = "auto (the default), io_uring, epoll or nio.")
  private @Nullable String transport;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Speak HTTPS with this PEM certificate chain.")
  private @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "The certificate's PKCS#8 PEM key.")
  private @Nullable Path key;

  @Mixin private Overrides overrides = new Overrides();

  /** A plan of one {@code polygraph} workload, for a command to fill. */
  public static PlanBuilder builder(String name) {
    return PlanBuilder.empty(name)
        .set("name", name, name)
        .set("workloads.0.name", "web", name)
        .set(SECTION + "origins", "127.0.0.1:" + USUAL_PORT, name)
        .set(SECTION + "contents.0", Map.of(), name);
  }

  /** Applies these flags to a builder. */
  public Plan plan(PlanBuilder builder) {
    builder.set("threads", threads, "--threads").set("transport", transport, "--transport");
    overrides.fill(builder);
    return builder.bind(Plan.class);
  }

  /** The addresses that were given, each of which may leave out this port. */
  public List<Endpoint> listen(int port) {
    try {
      return listen.stream().map(address -> Endpoint.parse(address, port)).toList();
    } catch (InputException e) {
      throw e.at("--listen");
    }
  }

  public Origin.Hosting hosting(Plan plan, OriginObserver observer) {
    return OriginHosting.of(plan, tls(), observer);
  }

  private @Nullable SslContext tls() {
    if (certificate == null && key == null) {
      return null;
    } else if (certificate == null || key == null) {
      throw new InputException("--tls-cert and --tls-key go together.");
    }
    return OriginHosting.tls(certificate, key);
  }
}

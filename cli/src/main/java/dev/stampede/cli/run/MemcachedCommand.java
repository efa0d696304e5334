package dev.stampede.cli.run;

import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.load.OneLineOptions;
import dev.stampede.cli.load.ServerList;
import dev.stampede.cli.load.TlsOptions;
import dev.stampede.document.PlanBuilder;
import dev.stampede.units.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stampede memcached}. */
@Command(
    name = "memcached",
    description = "Send gets, sets and other commands to memcached servers.",
    footer = {
      "",
      "Examples:",
      "  stampede memcached 127.0.0.1:11211 --connections 64 --duration 30s",
      "  stampede memcached 127.0.0.1 --rate 20k/s --verify 1 --threshold 'get.p99 < 2ms'",
      "  stampede memcached 127.0.0.1:11211,127.0.0.1:11212 --keys 1000000 --popularity zipf",
      "  stampede memcached 127.0.0.1 --preset etc --keys 100000 --cache-aside --protocol meta",
      "  stampede memcached 127.0.0.1 --trace cluster52.csv.zst --speed 10x --nodes 2",
      "  stampede memcached 127.0.0.1 --keys 100000 --rate 500/s --fill-delay 20ms --fills-on-top"
    })
public final class MemcachedCommand implements Callable<Integer> {
  private static final String SECTION = "workloads.0.memcached.";

  @Parameters(
      paramLabel = "ADDR",
      arity = "1..*",
      description = "Servers, as HOST[:PORT],HOST[:PORT] or unix:/PATH.")
  private List<String> addresses = new ArrayList<>();

  @Mixin private OneLineOptions oneLine = new OneLineOptions();
  @Mixin private KeyValueOptions keyValue = new KeyValueOptions();

  @Option(
      names = "--protocol",
      paramLabel = "CHOICE",
      description = "text (the default), meta or binary.")
  private @Nullable String protocol;

  @Option(
      names = "--udp",
      paramLabel = "CHOICE",
      description = "Use UDP: never (the default), for gets, or always.")
  private @Nullable String udp;

  @Option(names = "--user", paramLabel = "NAME", description = "Log in as this user.")
  private @Nullable String user;

  @Option(
      names = "--password",
      paramLabel = "TEXT",
      description = "The user's password. Default: $STAMPEDE_PASSWORD.")
  private @Nullable String password;

  @Option(names = "--tls", description = "Connect with TLS. Any other TLS flag implies it.")
  private boolean secure;

  @Mixin private TlsOptions tls = new TlsOptions();
  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    List<Endpoint> servers = ServerList.parse(String.join(",", addresses), "ADDR");
    return keyValue.run(
        "memcached", servers.size(), oneLine, load, builder -> fill(builder, servers));
  }

  private PlanBuilder fill(PlanBuilder builder, List<Endpoint> servers) {
    builder
        .set(SECTION + "servers", servers.stream().map(Endpoint::toString).toList(), "ADDR")
        .set(SECTION + "protocol", protocol, "--protocol")
        .set(SECTION + "udp", udp, "--udp")
        .set(SECTION + "auth.user", user, "--user")
        .set(
            SECTION + "auth.password",
            user != null && password == null ? "${STAMPEDE_PASSWORD}" : password,
            "--password")
        .set(SECTION + "tls", secure ? Map.of() : null, "--tls");

    tls.fill(builder, SECTION + "tls");
    return builder;
  }
}

package dev.stampede.cli.run;

import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.load.OneLineOptions;
import dev.stampede.cli.load.TlsOptions;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stampede redis}. */
@Command(
    name = "redis",
    description = "Send gets, sets and any other commands to Redis or Valkey.",
    footer = {
      "",
      "Examples:",
      "  stampede redis 127.0.0.1:6379 --keys 100000 --connections 64 --duration 30s",
      "  stampede redis redis://127.0.0.1/2 --keys 100000 --rate 20k/s --threshold 'get.p99 < 2ms'",
      "  stampede redis 127.0.0.1:7000 --cluster --keys 1000000 --popularity zipf --cache-aside",
      "  stampede redis 127.0.0.1 --trace kvcache.csv --cache-aside --pipeline 16",
      "  stampede redis 127.0.0.1 --keys 1000 --command 'HGET {key} field=30%%'"
    })
public final class RedisCommand implements Callable<Integer> {
  private static final String SECTION = "workloads.0.redis.";

  @Parameters(
      paramLabel = "ADDR",
      arity = "1..*",
      description =
          "Servers, as HOST[:PORT],HOST[:PORT], unix:PATH or redis[s]://[[USER]:PASSWORD@]HOST[:PORT][/DB].")
  private List<String> addresses = new ArrayList<>();

  @Mixin private OneLineOptions oneLine = new OneLineOptions();
  @Mixin private KeyValueOptions items = new KeyValueOptions();

  @Option(
      names = "--command",
      paramLabel = "COMMAND=RATIO",
      description =
          "Add a command to the mix, as in 'HGET {key} field=30%%'. Each request fills in {key}, {value} and {random:N}.")
  private List<String> commands = new ArrayList<>();

  @Option(
      names = "--cluster",
      description = "Learn from the servers who holds each slot, and follow their redirects.")
  private boolean cluster;

  @Option(
      names = "--read-from",
      paramLabel = "CHOICE",
      description = "Who answers reads in a cluster: primary (the default), replica or any.")
  private @Nullable String readFrom;

  @Option(names = "--resp", paramLabel = "N", description = "Speak RESP 2 (the default) or 3.")
  private @Nullable String resp;

  @Option(names = "--db", paramLabel = "N", description = "Select this database. Default: 0.")
  private @Nullable String db;

  @Option(names = "--user", paramLabel = "NAME", description = "Log in as this user of the ACL.")
  private @Nullable String user;

  @Option(
      names = "--password",
      paramLabel = "TEXT",
      description = "Log in with this password. Default, with --user: $STAMPEDE_PASSWORD.")
  private @Nullable String password;

  @Option(names = "--tls", description = "Connect with TLS. Any other TLS flag implies it.")
  private boolean secure;

  @Mixin private TlsOptions tls = new TlsOptions();
  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    List<String> servers = addresses.stream().flatMap(RedisCommand::split).toList();
    return items.run("redis", servers.size(), oneLine, load, builder -> fill(builder, servers));
  }

  private PlanBuilder fill(PlanBuilder builder, List<String> servers) {
    builder
        .set(SECTION + "servers", servers, "ADDR")
        .set(SECTION + "cluster", cluster, "--cluster")
        .set(SECTION + "read_from", readFrom, "--read-from")
        .set(SECTION + "resp", resp, "--resp")
        .set(SECTION + "db", db, "--db")
        .set(
            SECTION + "commands",
            commands.isEmpty() ? null : commands.stream().map(RedisCommand::fields).toList(),
            "--command")
        .set(SECTION + "auth.user", user, "--user")
        .set(
            SECTION + "auth.password",
            user != null && password == null ? "${STAMPEDE_PASSWORD}" : password,
            "--password")
        .set(SECTION + "tls", secure ? Map.of() : null, "--tls");

    tls.fill(builder, SECTION + "tls");
    return builder;
  }

  /**
   * A password may hold a comma, so one that comes before an @ ends a URL only if another starts.
   */
  private static Stream<String> split(String list) {
    return Stream.of(list.split("[,\\s]+(?:(?=\\w+://)|(?![^@]*@))"))
        .filter(each -> !each.isEmpty());
  }

  private static Map<String, String> fields(String command) {
    int equals = command.lastIndexOf('=');
    if (equals < 0 || !command.substring(equals + 1).matches("\\s*[\\d.]+\\s*%?\\s*")) {
      throw new InputException(
              "end the command with its share, as in 'HGET {key} field=30%' or 'PING=100%'.")
          .at("--command");
    }
    return Map.of("send", command.substring(0, equals), "share", command.substring(equals + 1));
  }
}

package dev.stampede.redis.plan;

import static dev.stampede.input.InputException.check;
import static dev.stampede.input.InputException.checkRange;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.Named;
import dev.stampede.document.NonEmpty;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.CustomCommand;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.KeyValueTraffic;
import dev.stampede.keyvalue.items.LineLimits;
import dev.stampede.plan.Tls;
import dev.stampede.stats.Tally;
import dev.stampede.units.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Commands to Redis or Valkey servers, from one Concurrency for each client. What a server's URL
 * says beside its address is moved to {@code auth}, {@code db} and {@code tls}.
 *
 * @param cluster whether the servers only lead to a cluster, which says who holds each key
 * @param resp the version of the protocol
 * @param sockets the connections that each client has to each of its servers, used in turn
 * @param commands the user's own, which take their shares before the mix
 */
@Named("redis")
public record RedisTraffic(
    @NonEmpty List<RedisAddress> servers,
    @Default("false") boolean cluster,
    @Default("primary") ReadFrom readFrom,
    @Default("2") int resp,
    @Default("0") int db,
    @Default("1") int sockets,
    @Inline KeyValueSettings settings,
    List<ExtraCommand> commands,
    @Nullable Tls tls,
    @Nullable RedisLogin auth)
    implements KeyValueTraffic {
  private static final int MOST_COMMANDS = 64;
  private static final LineLimits LINE_LIMITS =
      new LineLimits(65_535, true, Integer.MAX_VALUE, false);

  /** Which of a slot's servers answer reads. */
  public enum ReadFrom {
    PRIMARY,
    /** Its replicas in turn, and the primary when it has none that answers. */
    REPLICA,
    /** Its primary and its replicas in turn. */
    ANY
  }

  public RedisTraffic {
    commands = List.copyOf(commands);
    auth = agreed(servers, RedisAddress::login, auth, "auth");
    db = requireNonNullElse(agreed(servers, RedisAddress::db, db == 0 ? null : db, "db"), 0);
    if (servers.stream().anyMatch(RedisAddress::secure)) {
      check(
          servers.stream().allMatch(RedisAddress::secure),
          "servers",
          "all servers use TLS or none does. Write rediss:// for each.");
      tls = requireNonNullElse(tls, Tls.DEFAULT);
    }
    List<Endpoint> endpoints = servers.stream().map(RedisAddress::endpoint).toList();
    servers = endpoints.stream().map(RedisAddress::of).toList();
    checkRange("resp", resp, 2, 3);
    checkRange("db", db, 0, Integer.MAX_VALUE);
    checkRange("sockets", sockets, 1, 65_535);
    checkCommands(commands, settings, cluster);
    if (cluster) {
      checkCluster(endpoints, settings);
    } else {
      check(
          readFrom == ReadFrom.PRIMARY,
          "read_from",
          "this is for a cluster. Otherwise list the primary and then its replicas, with --writers 1.");
    }
    settings.check("redis", endpoints, shareOf(commands));
    check(
        !settings.servesStale(),
        "fill.leases.stale",
        "Redis keeps no stale value, so those who do not get the lease can only wait.");
    if (settings.pipeline() > 1 || sockets > 1) {
      settings.refuse(
          Command.CAS,
          "it is WATCH and MULTI on Redis, which need one request at a time on one connection."
              + " Leave pipeline and sockets at 1.");
    }
  }

  /** The one value that the URLs and the section's own field give, if any does. */
  private static <T> @Nullable T agreed(
      List<RedisAddress> servers,
      Function<RedisAddress, @Nullable T> part,
      @Nullable T written,
      String field) {
    List<T> given =
        Stream.concat(servers.stream().map(part), Stream.ofNullable(written))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    check(
        given.size() <= 1,
        field,
        "all servers have the same " + field + ". Give it once, in a URL or on its own.");
    return given.isEmpty() ? null : given.get(0);
  }

  private static void checkCommands(
      List<ExtraCommand> commands, KeyValueSettings settings, boolean cluster) {
    check(
        commands.isEmpty() || !settings.replays(),
        "commands",
        "this does not go with a trace: it has its own commands.");
    check(commands.size() <= MOST_COMMANDS, "commands", "a mix can have at most 64 commands.");
    check(shareOf(commands) <= 1.001, "commands", "the commands' shares add up to over 100%.");
    for (ExtraCommand command : commands) {
      CommandTemplate template = command.template();
      check(
          !template.usesObject()
              || settings.window() == null
              || settings.preloads()
              || shareOf(commands) < 0.999,
          "commands",
          "the commands leave no sets to make keys for "
              + command.label()
              + ". Give a keyspace, as with --keys 100000.");
      check(
          !cluster || template.hasFixedSlot(),
          "commands",
          "in a cluster, the key of " + command.label() + " can hold only text and {key}.");
      check(
          !template.mayChangeObjects()
              || (settings.verify().value() == 0 && !settings.lifetimes().verify()),
          "commands",
          command.label()
              + " may change the objects that are verified. Give it keys of its own, such as"
              + " other:{key}.");
    }
  }

  private static void checkCluster(List<Endpoint> seeds, KeyValueSettings settings) {
    check(
        seeds.stream().noneMatch(Endpoint::isUnix),
        "servers",
        "a cluster names its servers by host and port, not by Unix socket.");
    check(
        settings.replication() == null,
        "replication",
        "a cluster knows its own replicas. To read from them, use --read-from replica.");
    check(settings.weights().isEmpty(), "weights", "in a cluster, the slots divide the keys.");
    check(
        !settings.ejects(),
        "on_server_loss",
        "a cluster fails over by itself, and no other server would take a lost one's keys.");
  }

  private static double shareOf(List<ExtraCommand> commands) {
    return commands.stream().mapToDouble(command -> command.share().value()).sum();
  }

  @Override
  public List<Endpoint> endpoints() {
    return servers.stream().map(RedisAddress::endpoint).toList();
  }

  /** In the order of {@link #commands}. */
  public List<CommandTemplate> templates() {
    return commands.stream().map(ExtraCommand::template).toList();
  }

  public boolean readsReplicas() {
    return readFrom != ReadFrom.PRIMARY;
  }

  @Override
  public LineLimits lineLimits() {
    return LINE_LIMITS;
  }

  @Override
  public List<CustomCommand> customCommands() {
    return commands.stream()
        .map(command -> new CustomCommand(command.label(), command.share().value()))
        .toList();
  }

  @Override
  public List<String> notes(Tally measured) {
    List<String> notes = new ArrayList<>(KeyValueTraffic.super.notes(measured));
    List<String> others = new ArrayList<>();
    commands.stream()
        .filter(command -> command.template().onlyReads())
        .forEach(command -> others.add(command.label()));
    if (!settings.replays() && operations().contains(Command.PREPEND.label())) {
      others.add(Command.PREPEND.label());
    }
    if (!others.isEmpty()) {
      notes.add(
          "Hits and misses are those of get, gets and gat. The server's keyspace_hits and"
              + " keyspace_misses also count "
              + String.join(", ", others.stream().distinct().toList())
              + ".");
    }
    return notes;
  }

  @Override
  public String describe() {
    return describe(
        "redis",
        endpoints(),
        "RESP"
            + resp
            + (cluster ? ", cluster" : "")
            + (readsReplicas() ? ", reading replicas" : "")
            + (db == 0 ? "" : ", db " + db)
            + (tls == null ? "" : ", TLS"));
  }
}

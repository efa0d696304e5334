package dev.stampede.cli.memaslap;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.cli.load.ServerList;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.keyvalue.items.Mix;
import dev.stampede.memcached.memaslap.ConfigFile;
import dev.stampede.memcached.memaslap.ConfigFile.Config;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Quantity;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns memaslap's options and config file into a plan. */
final class MemaslapTranslator {
  private static final String COMMAND = "stampede memaslap";
  private static final String WORKLOAD = "workloads.0.";
  private static final String SECTION = WORKLOAD + "memcached.";

  /** How long -R waits for a server to come back. */
  private static final Duration RECONNECT_PATIENCE = Duration.ofSeconds(60);

  private static final Duration USUAL_PATIENCE = Duration.ofSeconds(10);

  private final MemaslapOptions options;
  private final Map<String, String> environment;
  private final Consumer<String> warn;
  private final PlanBuilder builder = PlanBuilder.empty(COMMAND);

  MemaslapTranslator(
      MemaslapOptions options, Map<String, String> environment, Consumer<String> warn) {
    this.options = options;
    this.environment = environment;
    this.warn = warn;
  }

  /** The servers as they were typed. */
  String servers() {
    String servers =
        options.servers != null ? options.servers : environment.get("MEMCACHED_SERVERS");
    if (servers == null || servers.isBlank()) {
      throw new InputException(
          "No servers provided. Name them with -s HOST:PORT, or in MEMCACHED_SERVERS.");
    }
    return servers;
  }

  /** The whole seconds between tables, or zero for none. */
  long tablePeriod() {
    Duration period = read(options.statFrequency, Durations::parse, "--stat_freq");
    if (period != null && (period.toSeconds() == 0 || period.toNanosPart() != 0)) {
      throw new InputException("the period is a whole number of seconds, such as 5s.")
          .at("--stat_freq");
    }
    return period == null ? 0 : period.toSeconds();
  }

  PlanBuilder builder() {
    builder.set("name", "memaslap", COMMAND).set(WORKLOAD + "name", "memcached", COMMAND);
    setServers();
    setLoad();
    setObjects();
    setChecks();
    setPatience();
    return builder;
  }

  private void setServers() {
    if (options.facebook && options.udp) {
      throw new InputException(
          "--facebook sets over TCP, and --udp sends everything over UDP. Give one.");
    }
    Long division = read(options.division, Quantity::parseWhole, "--division");
    if (options.facebook && (division == null || division < 2)) {
      throw new InputException("--facebook multi-gets, and needs a --division of 2 or more.");
    }
    String place = options.servers != null ? "--servers" : "MEMCACHED_SERVERS";
    builder
        .set(
            SECTION + "servers",
            ServerList.parse(servers(), place).stream().map(Endpoint::toString).toList(),
            place)
        .set(SECTION + "protocol", options.binary ? "binary" : null, "--binary")
        .set(SECTION + "udp", options.udp ? "always" : null, "--udp")
        .set(SECTION + "udp", options.facebook ? "gets" : null, "--facebook")
        .set(SECTION + "sockets", options.sockets, "--conn_sock")
        .set(SECTION + "reconnect", reconnects(), "--reconnect")
        .set(SECTION + "replication.writers", options.writers, "--rep_write");
    if (!reconnects() && !options.udp) {
      // The clients of a lost server fall silent, and the others' replies would hide that.
      builder.add("thresholds", ItemCounters.DISCONNECTS + " == 0", COMMAND);
    }
  }

  private void setLoad() {
    if (options.executeNumber != null && options.time != null) {
      warn.accept(
          "the run ends at -x or -t, whichever comes first. The original memaslap ignores -t here.");
    }
    builder
        .set("threads", options.threads, "--threads")
        .set(WORKLOAD + "concurrency", options.concurrency, "--concurrency")
        .set(WORKLOAD + "rate", read(options.tps, MemaslapTranslator::count, "--tps"), "--tps")
        .set(WORKLOAD + "arrival", options.tps == null ? null : "even", "--tps")
        .set(SECTION + "multi_get", options.division, "--division")
        .set(SECTION + "count", "keys", COMMAND)
        .set(
            "phases.0.duration",
            options.executeNumber == null ? requireNonNullElse(options.time, "600s") : options.time,
            "--time")
        .set("phases.0.requests", options.executeNumber, "--execute_number");
  }

  private void setObjects() {
    Optional<Path> file = Optional.ofNullable(options.config).or(() -> ConfigFile.findIn(home()));
    Config config =
        file.map(path -> ConfigFile.read(path, options.fixedSize != null, warn))
            .orElse(Config.DEFAULT);
    String place = file.map(Path::toString).orElse(COMMAND);
    if (options.config == null && file.isPresent() && !config.equals(Config.DEFAULT)) {
      warn.accept("the sizes and the mix come from " + place + ".");
    }
    if (options.fixedSize != null && options.fixedSize.matches("(?i)\\d+[km].*")) {
      warn.accept(
          "-X "
              + options.fixedSize
              + " has a unit. The original memaslap ignores it, so results will differ.");
    }
    builder
        .set(SECTION + "mix", Mix.ofSets(config.setShare()), place)
        .set(SECTION + "key_size", config.keys().toString(), place)
        .set(SECTION + "value_size", config.values().toString(), place)
        .set(
            SECTION + "value_size",
            read(options.fixedSize, text -> Size.parse(text).bytes(), "--fixed_size"),
            "--fixed_size")
        .set(
            SECTION + "window.size",
            read(options.window, MemaslapTranslator::count, "--win_size"),
            "--win_size")
        .set(SECTION + "window.overwrite", options.overwrite, "--overwrite");
  }

  private void setChecks() {
    if (options.expiring == null && (options.ttl != null || options.expirySlack != null)) {
      throw new InputException(
          "--ttl and --expiry-slack adjust --exp_verify. Give it a share, such as -e 0.05.");
    }
    builder
        .set(SECTION + "verify", options.verify, "--verify")
        .set(SECTION + "expiry.share", options.expiring, "--exp_verify")
        .set(SECTION + "expiry.verify", options.expiring == null ? null : true, "--exp_verify")
        .set(SECTION + "expiry.ttl", options.ttl, "--ttl")
        .set(SECTION + "expiry.slack", options.expirySlack, "--expiry-slack");
  }

  private void setPatience() {
    Duration timeout = read(options.timeout, Durations::parse, "--timeout");
    Duration patience = options.reconnect ? RECONNECT_PATIENCE : USUAL_PATIENCE;
    builder
        .set(
            WORKLOAD + "timeout",
            timeout == null && (options.udp || options.facebook) ? "1s" : timeout,
            "--timeout")
        .set(
            "idle_timeout",
            timeout != null && timeout.compareTo(patience) > 0 ? timeout : patience,
            "--timeout")
        .set(
            "down_timeout",
            options.reconnect && options.writers == null ? patience : null,
            "--reconnect");
  }

  private boolean reconnects() {
    return options.reconnect || options.writers != null;
  }

  private Path home() {
    return Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
  }

  /** A number in which k, m and g are powers of 1,024. */
  private static long count(String text) {
    try {
      return Size.parse(text).bytes();
    } catch (InputException e) {
      throw new InputException("\"" + text + "\" is not a count. Write it like 500, 10k or 1m.");
    }
  }

  private static <T> @Nullable T read(
      @Nullable String text, Function<String, T> parser, String place) {
    try {
      return text == null ? null : parser.apply(text);
    } catch (InputException e) {
      throw e.at(place);
    }
  }
}

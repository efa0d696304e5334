package dev.stampede.cli.polygraph;

import static dev.stampede.cli.polygraph.PolygraphSyntax.isOn;

import dev.stampede.cli.console.Flags;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.plan.PolygraphTraffic.Dump;
import dev.stampede.transport.Transport;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a run of {@code polyclt} and of {@code polysrv} in the same way. */
final class AgentOptions {
  @Option(
      names = "--goal",
      paramLabel = "GOAL",
      description = "When to stop: successes, errors and a time, as in 1000, 10min or -1:1hr:0.30.")
  private @Nullable String goal;

  @Option(
      names = "--idle_tout",
      paramLabel = "TIME",
      description = "Stop after this long with no traffic. Default: never.")
  private @Nullable String idleTimeout;

  @Option(
      names = "--xact_think",
      paramLabel = "TIMES",
      description = "The pause before each transaction, as in norm:3s,1.5s.")
  private @Nullable String think;

  @Option(
      names = "--pconn_use_lmt",
      paramLabel = "COUNTS",
      description = "Requests on one connection, as in zipf:64. Default: 1.")
  private @Nullable String uses;

  @Option(
      names = "--nagle",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "Use Nagle's algorithm. Default: yes.")
  private @Nullable String nagle;

  @Option(names = "--linger_tout", paramLabel = "TIME", description = "SO_LINGER. Default: none.")
  private @Nullable String linger;

  @Option(
      names = "--fd_limit",
      paramLabel = "N",
      description = "Quit when more sockets than this are needed.")
  private @Nullable String descriptorLimit;

  @Option(
      names = "--file_scan",
      paramLabel = "CALL",
      description = "poll (epoll) or select (Java's selector). Default: the best that loads.")
  private @Nullable String fileScan;

  @Option(
      names = "--rng_seed",
      paramLabel = "N",
      description = "The seed of every random choice. Default: 1.")
  private @Nullable String seed;

  @Option(
      names = "--dump",
      paramLabel = "LIST",
      description = "Show messages: req, rep or err, and hdr or body, as in req-hdr,err.")
  private @Nullable String dump;

  @Option(
      names = "--prn_reqs",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "The same as --dump req-hdr.")
  private @Nullable String printRequests;

  @Option(
      names = "--prn_reps",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "The same as --dump rep-hdr.")
  private @Nullable String printReplies;

  @Option(
      names = "--prn_errs",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "The same as --dump err.")
  private @Nullable String printErrors;

  /** Fills in the fields of the plan as a whole. */
  void fillRun(PlanBuilder builder) {
    builder
        .set("idle_timeout", PolygraphSyntax.time(idleTimeout), "--idle_tout")
        .set("transport", transport(), "--file_scan")
        .set("seed", seed, "--rng_seed");
  }

  /**
   * Fills in one side's socket settings, given their section and its name for a connection's uses.
   */
  void fillConnections(PlanBuilder builder, String section, String usesField) {
    builder
        .set(section + usesField, uses(), "--pconn_use_lmt")
        .set(section + "nagle", PolygraphSyntax.bool("--nagle", nagle), "--nagle")
        .set(section + "linger", PolygraphSyntax.timeOrNone(linger), "--linger_tout");
  }

  /** A phase's goal fields, which are none when the option is absent. */
  Map<String, String> goal() {
    return goal == null ? Map.of() : Flags.parse("--goal", goal, PolygraphSyntax::goal);
  }

  @Nullable String think() {
    return PolygraphSyntax.timeOrNone(think);
  }

  @Nullable String seed() {
    return seed;
  }

  @Nullable String descriptorLimit() {
    return "max".equals(descriptorLimit) ? null : PolygraphSyntax.count(descriptorLimit);
  }

  Set<Dump> dumps() {
    Set<Dump> parts = EnumSet.noneOf(Dump.class);
    String items =
        (PolygraphSyntax.optional(dump) == null ? "" : dump + ",")
            + (isOn("--prn_reqs", printRequests) ? "req-hdr," : "")
            + (isOn("--prn_reps", printReplies) ? "rep-hdr," : "")
            + (isOn("--prn_errs", printErrors) ? "err," : "");
    for (String item : items.toLowerCase(Locale.ROOT).split(",", -1)) {
      if (!item.isBlank()) {
        addDump(item.strip(), parts);
      }
    }
    return parts;
  }

  /** Polygraph's {@code none} is no persistence, where a plan's is no limit. */
  private @Nullable String uses() {
    if ("none".equalsIgnoreCase(uses)) {
      return "1";
    }
    return uses != null && PolygraphSyntax.count(uses) == null
        ? "none"
        : PolygraphSyntax.count(uses);
  }

  private static void addDump(String item, Set<Dump> parts) {
    boolean anyMessage = !item.matches(".*(req|rep|err).*");
    boolean anyPart = !item.matches(".*(hdr|header|body).*");
    if (anyMessage && anyPart) {
      throw new InputException(
              "\"" + item + "\" names no message (req, rep, err) and no part (hdr, body).")
          .at("--dump");
    }
    for (Dump part : EnumSet.complementOf(EnumSet.of(Dump.FALSE_MISS))) {
      String name = part.name().toLowerCase(Locale.ROOT);
      if ((anyMessage || item.contains(name.substring(0, 3)))
          && (anyPart || item.matches(name.endsWith("body") ? ".*body.*" : ".*(hdr|header).*"))) {
        parts.add(part);
      }
    }
  }

  private @Nullable String transport() {
    if (fileScan == null) {
      return null;
    }
    return switch (fileScan.toLowerCase(Locale.ROOT)) {
      case "poll", "epoll" -> Transport.EPOLL.available() ? "epoll" : "nio";
      case "select" -> "nio";
      default ->
          throw new InputException("\"" + fileScan + "\" is not poll or select.").at("--file_scan");
    };
  }
}

package dev.stampede.cli.polygraph;

import static dev.stampede.cli.polygraph.PolygraphSyntax.isOn;
import static dev.stampede.cli.serve.HostingOptions.SECTION;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.cli.console.Flags;
import dev.stampede.cli.load.CheckOptions;
import dev.stampede.cli.load.HeaderOptions;
import dev.stampede.cli.load.RangeOptions;
import dev.stampede.cli.load.TlsOptions;
import dev.stampede.cli.load.VersionOptions;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.plan.PolygraphTraffic.Dump;
import dev.stampede.polygraph.plan.PolygraphTraffic.Finding;
import dev.stampede.polygraph.plan.PolygraphTraffic.UrlForm;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Quantity;
import dev.stampede.units.Rate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code polyclt} that say where its robots send, how, and when. */
final class RobotOptions {
  static final String LAUNCH = "warm";
  static final String MEASURED = "meas";

  @Option(
      names = "--origin",
      paramLabel = "ADDR",
      description = "The server that URLs name. Default: 127.0.0.1:8080.")
  private @Nullable String origin;

  @Option(
      names = "--proxy",
      paramLabel = "ADDR",
      description = "Send requests here, not to the origin.")
  private @Nullable String proxy;

  @Option(
      names = "--abs_urls",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description =
          "yes: http://host:port/path. no: /http:/host:port/path. Default: absolute with a proxy, /path without.")
  private @Nullable String absoluteUrls;

  @Option(names = "--robots", paramLabel = "N", description = "Robots over all nodes. Default: 1.")
  private @Nullable String robots;

  @Option(
      names = "--req_rate",
      paramLabel = "RATE",
      description =
          "Each robot's Poisson rate, as in 5/sec. Without it, a robot waits for each reply.")
  private @Nullable String rate;

  @Option(
      names = "--launch_win",
      paramLabel = "TIME",
      description = "Start the robots over this long, before measuring.")
  private @Nullable String launchWindow;

  @Option(
      names = "--cool_phase",
      paramLabel = "TIME",
      description = "Keep sending this long after measuring.")
  private @Nullable String coolPhase;

  @Option(
      names = "--conn_pool",
      paramLabel = "N",
      description = "Make the robots share this many connections.")
  private @Nullable String pool;

  @Option(
      names = "--conn_pool_dyn",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "Let the pool grow and shrink.")
  private @Nullable String poolGrows;

  @Option(
      names = "--ports",
      paramLabel = "LOW:HIGH",
      description = "Bind these local ports. Default: ephemeral.")
  private @Nullable String ports;

  @Option(
      names = "--ign_false_hits",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "A false hit is no error. Default: yes.")
  private String ignoreFalseHits = "yes";

  @Option(
      names = "--ign_bad_cont_tags",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "A bad <embed> tag is no error.")
  private @Nullable String ignoreBadTags;

  @Option(
      names = "--prn_false_misses",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "Show the reply headers of false misses.")
  private @Nullable String printFalseMisses;

  @Option(
      names = "--do_ios",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "no: make the requests without sending them.")
  private String useSockets = "yes";

  @Option(names = "--https", description = "Use HTTPS, through CONNECT when there is a proxy.")
  private boolean https;

  @Option(
      names = "--no-tunnel",
      description = "With --https, speak TLS to --proxy itself, as to a reverse proxy or CDN.")
  private boolean noTunnel;

  @Option(
      names = "--hit-if",
      paramLabel = "'NAME: REGEX'",
      description =
          "With an origin that is not Stampede's, a reply is a hit when this header matches.")
  private @Nullable String hitIf;

  @Option(
      names = "--header",
      paramLabel = "'NAME: VALUE'",
      description = "Add a header to every request. Repeatable.")
  private List<String> headers = new ArrayList<>();

  @Mixin private VersionOptions version = new VersionOptions();
  @Mixin private CheckOptions checks = new CheckOptions();
  @Mixin private RangeOptions ranges = new RangeOptions();
  @Mixin private TlsOptions tls = new TlsOptions();

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long a request waits for its reply. Default: 1min.")
  private @Nullable String timeout;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Event loops on each node. Default: 1.")
  private @Nullable String threads;

  void fill(PlanBuilder builder, AgentOptions agent) {
    if (PolygraphSyntax.optional(rate) != null && PolygraphSyntax.optional(agent.think()) != null) {
      throw new InputException("--req_rate and --xact_think exclude each other. Give one.");
    }
    String connections = SECTION + "connections.";
    agent.fillConnections(builder, connections, "uses");
    builder
        .set("threads", threads, "--threads")
        .set("workloads.0.concurrency", PolygraphSyntax.count(robots), "--robots")
        .set("workloads.0.rate", totalRate(), "--req_rate")
        .set("workloads.0.think_time", agent.think(), "--xact_think")
        .set("workloads.0.timeout", timeout, "--timeout")
        .set(SECTION + "origins", address("--origin", origin), "--origin")
        .set(
            SECTION + "proxies",
            proxy != null && PolygraphSyntax.optional(proxy) == null
                ? List.of()
                : address("--proxy", proxy),
            "--proxy")
        .set(SECTION + "url_form", urlForm(), "--abs_urls")
        .set(SECTION + "tls", https ? Map.of() : null, "--https")
        .set(SECTION + "tunnel", noTunnel ? false : null, "--no-tunnel")
        .set(SECTION + "headers", HeaderOptions.values(headers), "--header")
        .set(SECTION + "offline", !isOn("--do_ios", useSockets), "--do_ios")
        .set(connections + "pool", PolygraphSyntax.positive(pool), "--conn_pool")
        .set(
            connections + "pool_grows",
            PolygraphSyntax.bool("--conn_pool_dyn", poolGrows),
            "--conn_pool_dyn")
        .set(
            connections + "ports",
            "ephemeral".equals(ports) ? null : PolygraphSyntax.optional(ports),
            "--ports")
        .set(connections + "socket_limit", agent.descriptorLimit(), "--fd_limit");
    version.fill(builder, SECTION);
    checks.fill(builder, SECTION + "expect");
    ranges.fill(builder, SECTION + "ranges");
    tls.fill(builder, SECTION + "tls");
    fillChecks(builder, agent.dumps());
  }

  /** Adds the launch, the measured phase and the cooling off. An error goal holds in all three. */
  void fillPhases(PlanBuilder builder, Map<String, String> goal) {
    if (goal.isEmpty()) {
      throw new InputException("polyclt needs a goal, such as --goal 10000 or --goal 1min.");
    }
    addUnmeasured(
        builder,
        LAUNCH,
        "0%..100%",
        PolygraphSyntax.duration("--launch_win", launchWindow),
        goal,
        "--launch_win");
    Map<String, String> measured = new HashMap<>(goal);
    measured.put("name", MEASURED);
    builder.add("phases", measured, "--goal");
    addUnmeasured(
        builder,
        "cool",
        "100%",
        PolygraphSyntax.duration("--cool_phase", coolPhase),
        goal,
        "--cool_phase");
  }

  private static void addUnmeasured(
      PlanBuilder builder,
      String name,
      String population,
      Duration length,
      Map<String, String> goal,
      String option) {
    if (!length.isZero()) {
      builder
          .add(
              "phases",
              Map.of("name", name, "duration", length, "population", population, "measured", false),
              option)
          .set("phases." + name + ".errors", goal.get("errors"), "--goal");
    }
  }

  private void fillChecks(PlanBuilder builder, Set<Dump> dumps) {
    List<Finding> ignored = new ArrayList<>();
    if (isOn("--ign_false_hits", ignoreFalseHits)) {
      ignored.add(Finding.FALSE_HITS);
    }
    if (isOn("--ign_bad_cont_tags", ignoreBadTags)) {
      ignored.add(Finding.BAD_CONTENT_TAGS);
    }
    List<Dump> shown = new ArrayList<>(dumps);
    if (isOn("--prn_false_misses", printFalseMisses)) {
      shown.add(Dump.FALSE_MISS);
    }
    builder
        .set(SECTION + "ignore", ignored, "--ign_false_hits")
        .set(SECTION + "hit_if", hitIf, "--hit-if")
        .set(SECTION + "dump", shown, "--dump");
  }

  private @Nullable Rate totalRate() {
    String each = PolygraphSyntax.optional(rate);
    long count =
        Flags.parse(
            "--robots",
            requireNonNullElse(PolygraphSyntax.count(robots), "1"),
            Quantity::parseWhole);
    return each == null
        ? null
        : Flags.parse(
            "--req_rate",
            each,
            text -> new Rate(Rate.parse(text).perSecond() * Math.max(1, count)));
  }

  private @Nullable UrlForm urlForm() {
    return absoluteUrls == null
        ? null
        : isOn("--abs_urls", absoluteUrls) ? UrlForm.ABSOLUTE : UrlForm.HOST_IN_PATH;
  }

  private @Nullable Endpoint address(String option, @Nullable String text) {
    return text == null
        ? null
        : Flags.parse(option, text, given -> Endpoint.parse(given, https ? 443 : 80));
  }
}

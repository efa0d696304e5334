package dev.stampede.cli.simulate;

import static dev.stampede.cli.console.Flags.parse;

import dev.stampede.api.internal.files.PlanFile;
import dev.stampede.cli.load.Overrides;
import dev.stampede.cli.load.TraceOptions;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.promotion.simulation.InputOpener;
import dev.stampede.promotion.simulation.Routing;
import dev.stampede.promotion.simulation.SimulationInput;
import dev.stampede.promotion.simulation.TraceRules;
import dev.stampede.units.Durations;
import dev.stampede.units.Quantity;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say which requests to simulate. */
final class InputOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "PLAN",
      description = "A plan whose cache, polygraph or replay workload makes the requests.")
  private @Nullable Path planFile;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      description = "Which of the plan's workloads. Default: its only one of these kinds.")
  private @Nullable String workloadName;

  @Mixin private Overrides overrides = new Overrides();

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description =
          "An access log or a cache trace; plain, gzip, xz or zstd. Repeatable, oldest first.")
  private List<Path> traces = new ArrayList<>();

  @Mixin private TraceOptions fields = new TraceOptions();

  @Option(
      names = "--requests",
      paramLabel = "N",
      description =
          "Stop after this many. Default: the whole trace, or the plan's measured phases.")
  private @Nullable String requests;

  @Option(
      names = "--warmup-requests",
      paramLabel = "N",
      description =
          "Simulate this many first, uncounted. Default: none, or the plan's unmeasured start.")
  private @Nullable String warmUp;

  @Option(
      names = "--object-size",
      paramLabel = "SIZE",
      description = "The size of objects in a trace that records none. Default: 13KB.")
  private String objectSize = "13KB";

  @Option(
      names = "--default-ttl",
      paramLabel = "TIME",
      description =
          "The lifetime, by the trace's clock, of objects for which it records none. Default: no end.")
  private @Nullable String defaultTtl;

  @Option(
      names = "--no-cache-aside",
      description = "In a key-value trace, a get that misses stores nothing. Only writes do.")
  private boolean noCacheAside;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice. Default: 1, or the plan's.")
  private @Nullable String seed;

  SimulationInput open(Routing routing) {
    if (traces.isEmpty() == (planFile == null)) {
      throw new InputException("give either a plan or --trace FILE.");
    }
    if (planFile != null && fields.given()) {
      throw new InputException(
          "--log-format and --columns need --trace. A plan has log_format and columns in its workload.");
    } else if (planFile != null) {
      Plan plan =
          overrides.fill(PlanFile.read(planFile).set("seed", seed, "--seed")).bind(Plan.class);
      return opener(routing).plan(plan, planFile, workloadName);
    } else if (workloadName != null || overrides.given()) {
      throw new InputException("this needs a plan, in place of --trace.")
          .at(workloadName != null ? "--workload" : "--set");
    }
    return opener(routing)
        .traces(
            traces,
            fields.layout(),
            seed == null ? 1 : parse("--seed", seed, Quantity::parseWhole));
  }

  private InputOpener opener(Routing routing) {
    return new InputOpener(
        routing,
        count("--requests", requests, 1),
        count("--warmup-requests", warmUp, 0),
        new TraceRules(
            parse("--object-size", objectSize, Size::parse),
            defaultTtl == null ? null : parse("--default-ttl", defaultTtl, Durations::parse),
            !noCacheAside));
  }

  private static @Nullable Long count(String flag, @Nullable String text, long least) {
    if (text == null) {
      return null;
    }
    long count = parse(flag, text, Quantity::parseWhole);
    InputException.checkRange(flag, count, least, Long.MAX_VALUE);
    return count;
  }
}

package dev.stampede.cli.simulate;

import static dev.stampede.cli.console.Flags.parse;

import dev.stampede.api.internal.files.PlanFile;
import dev.stampede.cli.load.Overrides;
import dev.stampede.document.PlanBuilder;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.promotion.simulation.ModelSource;
import dev.stampede.promotion.simulation.RequestCount;
import dev.stampede.promotion.simulation.Routing;
import dev.stampede.promotion.simulation.SimulatedRequests;
import dev.stampede.promotion.simulation.TraceSource;
import dev.stampede.trace.TraceReader;
import dev.stampede.units.Quantity;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say which requests to simulate. */
final class InputOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "PLAN",
      description = "A plan whose polygraph or replay workload makes the requests.")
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
          "An access log, 'time id size' lines, CSV or URLs; plain, gzip, xz or zstd. Repeatable, oldest first.")
  private List<Path> traces = new ArrayList<>();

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
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice. Default: 1, or the plan's.")
  private @Nullable String seed;

  Requests open(Routing routing) {
    if (traces.isEmpty() == (planFile == null)) {
      throw new InputException("give either a plan or --trace FILE.");
    }
    return planFile == null ? openTraces(routing) : openPlan(planFile, routing);
  }

  private Requests openPlan(Path file, Routing routing) {
    PlanBuilder builder = PlanFile.read(file).set("seed", seed, "--seed");
    overrides.fill(builder);
    Plan plan = builder.bind(Plan.class);
    Workload workload = workload(plan, file);
    RequestCount extent = new RequestCount(plan.phases(), workload);
    long limit =
        count(
            "--requests", requests, 1, () -> known(extent.measured(), file, "Give --requests N."));
    long skip =
        count(
            "--warmup-requests",
            warmUp,
            0,
            () -> known(extent.warmUp(), file, "Give --warmup-requests N."));
    SimulatedRequests source =
        workload.traffic() instanceof ReplayTraffic replay
            ? traceSource(List.of(replay::open), routing)
            : modelSource(
                (PolygraphTraffic) workload.traffic(), extent, routing, plan.seed(), file);
    return new Requests(file.toString(), "plan", source, skip, limit, plan.seed());
  }

  private static SimulatedRequests modelSource(
      PolygraphTraffic traffic, RequestCount extent, Routing routing, long seed, Path file) {
    Duration freeze = traffic.model().popularity().workingSetAfter();
    long freezeAfter =
        freeze == null
            ? Long.MAX_VALUE
            : known(
                extent.within(freeze),
                file,
                "Give it a rate, or a working_set in place of working_set_after.");
    return new ModelSource(traffic, routing, seed, freezeAfter);
  }

  private Workload workload(Plan plan, Path file) {
    List<Workload> usable =
        plan.workloads().stream()
            .filter(
                each ->
                    each.traffic() instanceof PolygraphTraffic
                        || each.traffic() instanceof ReplayTraffic)
            .toList();
    List<Workload> chosen =
        usable.stream()
            .filter(each -> workloadName == null || each.name().equals(workloadName))
            .toList();
    if (chosen.size() == 1) {
      return chosen.get(0);
    }
    throw new InputException(
            usable.isEmpty()
                ? "the plan has no polygraph or replay workload to simulate."
                : "give --workload with one of: "
                    + usable.stream().map(Workload::name).collect(Collectors.joining(", "))
                    + ".")
        .at(file.toString());
  }

  private static long known(OptionalLong requests, Path file, String remedy) {
    return requests.orElseThrow(
        () ->
            new InputException(
                    "only a run could tell how many requests this workload makes in a time. "
                        + remedy)
                .at(file.toString()));
  }

  private Requests openTraces(Routing routing) {
    if (workloadName != null || overrides.given()) {
      throw new InputException("this needs a plan, in place of --trace.")
          .at(workloadName != null ? "--workload" : "--set");
    }
    long skip = count("--warmup-requests", warmUp, 0, () -> 0);
    long limit = count("--requests", requests, 1, () -> Long.MAX_VALUE);
    long chosenSeed = seed == null ? 1 : parse("--seed", seed, Quantity::parseWhole);
    TraceSource source =
        traceSource(
            traces.stream()
                .<Supplier<TraceReader>>map(file -> () -> TraceReader.open(file))
                .toList(),
            routing);
    return new Requests(
        traces.stream().map(Path::toString).collect(Collectors.joining(", ")),
        source.format(),
        source,
        skip,
        limit,
        chosenSeed);
  }

  private TraceSource traceSource(List<Supplier<TraceReader>> readers, Routing routing) {
    return new TraceSource(readers, routing, parse("--object-size", objectSize, Size::parse));
  }

  private static long count(String flag, @Nullable String text, long least, LongSupplier fallback) {
    long count = text == null ? fallback.getAsLong() : parse(flag, text, Quantity::parseWhole);
    InputException.checkRange(flag, count, least, Long.MAX_VALUE);
    return count;
  }
}

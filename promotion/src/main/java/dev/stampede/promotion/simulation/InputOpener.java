package dev.stampede.promotion.simulation;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.trace.TraceReader;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Opens a plan's workload, or traces, as the simulator's input.
 *
 * @param limit the most requests to count, or null for all that the input has
 * @param warmUp the requests to leave uncounted, or null for a plan's unmeasured start
 * @param objectSize asked only for a trace, which may record no sizes
 */
public record InputOpener(
    Routing routing, @Nullable Long limit, @Nullable Long warmUp, Supplier<Size> objectSize) {
  /** The requests of the workload of this name, or else of the only one that can be simulated. */
  public SimulationInput plan(Plan plan, Path file, @Nullable String workloadName) {
    Workload workload = workload(plan, file, workloadName);
    RequestCount extent = new RequestCount(plan.phases(), workload);
    long counted = limit != null ? limit : known(extent.measured(), file, "Give --requests N.");
    InputException.checkRange("--requests", counted, 1, Long.MAX_VALUE);
    long skipped =
        warmUp != null ? warmUp : known(extent.warmUp(), file, "Give --warmup-requests N.");
    SimulatedRequests source =
        workload.traffic() instanceof ReplayTraffic replay
            ? new TraceSource(List.of(replay::open), routing, objectSize.get())
            : modelSource((PolygraphTraffic) workload.traffic(), extent, plan.seed(), file);
    return new SimulationInput(file.toString(), "plan", source, skipped, counted, plan.seed());
  }

  /** The requests of these files, one after another. */
  public SimulationInput traces(List<Path> files, long seed) {
    TraceSource source =
        new TraceSource(
            files.stream()
                .<Supplier<TraceReader>>map(file -> () -> TraceReader.open(file))
                .toList(),
            routing,
            objectSize.get());
    return new SimulationInput(
        files.stream().map(Path::toString).collect(Collectors.joining(", ")),
        source.format(),
        source,
        requireNonNullElse(warmUp, 0L),
        requireNonNullElse(limit, Long.MAX_VALUE),
        seed);
  }

  private SimulatedRequests modelSource(
      PolygraphTraffic traffic, RequestCount extent, long seed, Path file) {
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

  private static Workload workload(Plan plan, Path file, @Nullable String workloadName) {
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
}

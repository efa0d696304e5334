package dev.stampede.promotion.simulation;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.cache.CacheTraffic;
import dev.stampede.polygraph.plan.HttpOrigin;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.world.ReplyRules;
import dev.stampede.trace.TraceLayout;
import dev.stampede.trace.TraceReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Opens a plan's workload, or traces, as the simulator's input.
 *
 * @param limit the most requests to count, or null for all that the input has
 * @param warmUp the requests to leave uncounted, or null for a plan's unmeasured start
 */
public record InputOpener(
    Routing routing, @Nullable Long limit, @Nullable Long warmUp, TraceRules rules) {
  /** The requests of the workload of this name, or else of the only one that can be simulated. */
  public SimulationInput plan(Plan plan, Path file, @Nullable String workloadName) {
    Workload workload = workload(plan, file, workloadName);
    RequestCount extent = new RequestCount(plan.phases(), workload);
    long counted = limit != null ? limit : known(extent.measured(), file, "Give --requests N.");
    InputException.checkRange("--requests", counted, 1, Long.MAX_VALUE);
    long skipped =
        warmUp != null ? warmUp : known(extent.warmUp(), file, "Give --warmup-requests N.");
    SimulatedRequests source;
    if (workload.traffic() instanceof ReplayTraffic replay) {
      source = new TraceSource(List.of(replay::open), routing, rules);
    } else if (workload.traffic() instanceof CacheTraffic cache) {
      source = catalogueSource(plan, cache, extent, file);
    } else if (rules.defaultTtl() != null) {
      throw new InputException("this needs a trace, or a cache or replay workload.")
          .at("--default-ttl");
    } else {
      source = modelSource((PolygraphTraffic) workload.traffic(), extent, plan.seed(), file);
    }
    return new SimulationInput(file.toString(), "plan", source, skipped, counted, plan.seed());
  }

  /** The requests of these files, one after another. */
  public SimulationInput traces(List<Path> files, TraceLayout layout, long seed) {
    TraceSource source =
        new TraceSource(
            files.stream()
                .<Supplier<TraceReader>>map(file -> () -> TraceReader.open(file, layout))
                .toList(),
            routing,
            rules);
    return new SimulationInput(
        files.stream().map(Path::toString).collect(Collectors.joining(", ")),
        source.format(),
        source,
        requireNonNullElse(warmUp, 0L),
        requireNonNullElse(limit, Long.MAX_VALUE),
        seed);
  }

  /** The TTL is that of the plan's origin, and the clock follows from the workload's rate. */
  private SimulatedRequests catalogueSource(
      Plan plan, CacheTraffic cache, RequestCount extent, Path file) {
    Optional<ReplyRules> origin = HttpOrigin.of(plan).map(HttpOrigin::rules);
    if (origin.isPresent() && rules.defaultTtl() != null) {
      throw new InputException("the plan's origin states the TTL. Use --set origin.ttl=TIME.")
          .at("--default-ttl");
    }
    if (cache.catalogue().churn() != null) {
      known(extent.within(Duration.ZERO), file, "Give it a rate, which churn needs.");
    } else if (rules.defaultTtl() != null) {
      known(extent.within(Duration.ZERO), file, "Give it a rate, which --default-ttl needs.");
    }
    long lifetime =
        origin.map(each -> SECONDS.toMicros(each.catalogueLifetime())).orElse(rules.lifetime());
    List<String> warnings = departures(plan, cache);
    if (extent.workload().rate() == null) {
      if (lifetime < SECONDS.toMicros(Math.max(1, seconds(plan)))) {
        warnings.add(
            "nothing expires in a simulation of a workload with no rate, so a run with a TTL of "
                + lifetime / 1_000_000
                + "s will have fewer hits. Give it a rate.");
      }
      lifetime = Batch.FOREVER;
    } else if (origin.filter(each -> each.staleAllowance() > 0).isPresent()) {
      warnings.add("a stale object is simulated as a miss, although the origin lets it be served.");
    }
    return new CatalogueSource(cache, routing, extent, plan.seed(), lifetime, warnings);
  }

  private static long seconds(Plan plan) {
    return plan.phases().stream()
        .map(phase -> phase.goal().duration())
        .mapToLong(duration -> duration == null ? 0 : duration.toSeconds())
        .sum();
  }

  /** How a run of the plan would differ from its simulation. */
  private List<String> departures(Plan plan, CacheTraffic cache) {
    List<String> warnings = new ArrayList<>();
    if (warmUp == null && plan.phases().stream().anyMatch(phase -> phase.goal().until() != null)) {
      warnings.add(
          "a phase with \"until\" is simulated for its whole duration. A run may end it sooner, with a large cache less full.");
    }
    if (cache.settings().ranges() != null || cache.acceptGzip().value() > 0) {
      warnings.add("ranges and gzip are left out: each request is simulated for a whole object.");
    }
    return warnings;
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
                        || each.traffic() instanceof CacheTraffic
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
                ? "the plan has no cache, polygraph or replay workload to simulate."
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

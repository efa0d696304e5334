package dev.stampede.cli.pgl;

import dev.stampede.cli.pgl.language.Placed;
import dev.stampede.document.Binder;
import dev.stampede.document.Draft;
import dev.stampede.document.Surroundings;
import dev.stampede.input.InputException;
import dev.stampede.plan.PolygraphTraffic;
import dev.stampede.plan.Workload;
import dev.stampede.world.ContentType;
import java.time.Duration;
import java.util.stream.IntStream;

/** Applies {@code working_set_length} or {@code working_set_cap} to a plan's workloads. */
final class WorkingSet {
  private WorkingSet() {}

  static void limit(Draft plan, Placed limit, int workloads) {
    if (limit.number() <= 0) {
      throw new InputException("the working set's limit must be above zero.").at(limit.place());
    }
    boolean timed = limit.value().type().name().equals("time");
    double fills =
        timed
            ? 0
            : IntStream.range(0, workloads).mapToDouble(i -> fillRate(workload(plan, i))).sum();
    if (!timed && fills == 0) {
      throw new InputException(
              "working_set_cap counts new cachable objects, and robots ask for none.")
          .at(limit.place());
    }
    for (int i = 0; i < workloads; i++) {
      String at = "workloads." + i + ".polygraph.popularity.working_set";
      if (timed) {
        plan.set(at + "_after", Duration.ofNanos(Math.round(limit.number() * 1e9)), limit.place());
      } else {
        // A cap counts fills, and a plan counts the objects that have been asked for by then.
        plan.set(
            at,
            Math.max(1, Math.round(limit.number() / fills * newRate(workload(plan, i)))),
            limit.place());
      }
    }
  }

  private static Workload workload(Draft plan, int index) {
    return Binder.bind(
        Workload.class, plan.get("workloads." + index).orElseThrow(), Surroundings.NONE);
  }

  /**
   * How fast it asks for new objects directly. A robot with no rate counts as one request a second.
   */
  private static double newRate(Workload workload) {
    double rate = workload.rate() == null ? workload.concurrency() : workload.rate().perSecond();
    return rate / traffic(workload).perVisit(type -> 1);
  }

  private static double fillRate(Workload workload) {
    return newRate(workload) * traffic(workload).perVisit(ContentType::cachableShare);
  }

  private static PolygraphTraffic traffic(Workload workload) {
    return (PolygraphTraffic) workload.traffic();
  }
}

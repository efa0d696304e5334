package dev.stampede.polygraph.pgl;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.pgl.language.LocatedValue;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.world.ContentType;
import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Applies {@code working_set_length} or {@code working_set_cap} to a plan's workloads. */
final class WorkingSet {
  private WorkingSet() {}

  static void limit(PlanBuilder plan, LocatedValue limit, int workloads) {
    if (limit.number() <= 0) {
      throw new InputException("the working set's limit must be above zero.").at(limit.place());
    }
    boolean timed = limit.value().type().name().equals("time");
    List<Workload> capped =
        timed ? List.of() : IntStream.range(0, workloads).mapToObj(i -> workload(plan, i)).toList();
    // Robots that all repeat every time get their objects in a phase with a lower recur_factor.
    ToDoubleFunction<Workload> newRate =
        capped.stream().allMatch(each -> newShare(each) == 0)
            ? WorkingSet::visitRate
            : each -> visitRate(each) * newShare(each);
    double fills =
        capped.stream()
            .mapToDouble(
                each ->
                    newRate.applyAsDouble(each)
                        * traffic(each).perVisit(ContentType::cachableShare))
            .sum();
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
            Math.max(1, Math.round(limit.number() / fills * newRate.applyAsDouble(capped.get(i)))),
            limit.place());
      }
    }
  }

  private static Workload workload(PlanBuilder plan, int index) {
    return Binder.bind(
        Workload.class, plan.get("workloads." + index).orElseThrow(), BindContext.NONE);
  }

  /** How fast it asks for objects directly. A robot with no rate counts as one request a second. */
  private static double visitRate(Workload workload) {
    double rate = workload.rate() == null ? workload.concurrency() : workload.rate().perSecond();
    return rate / traffic(workload).perVisit(type -> 1);
  }

  private static double newShare(Workload workload) {
    return 1 - traffic(workload).model().repeatShare();
  }

  private static PolygraphTraffic traffic(Workload workload) {
    return (PolygraphTraffic) workload.traffic();
  }
}

package dev.stampede.plan;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Metric;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Timing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Refuses a threshold that names what its plan does not have, and so could never hold. */
record ThresholdScopes(List<Workload> workloads, List<Phase> phases, boolean hasOrigin) {
  /** The thresholds as the plan means them. */
  List<Threshold> checked(List<Threshold> thresholds) {
    List<Threshold> checked = new ArrayList<>();
    for (Threshold written : thresholds) {
      try {
        Threshold threshold = preferringWorkload(written);
        checkScope(threshold.scope());
        checkFilter(threshold);
        checkMetric(threshold);
        checked.add(threshold);
      } catch (InputException e) {
        throw InputException.inField(
            "thresholds." + checked.size(), String.valueOf(e.getMessage()));
      }
    }
    return List.copyOf(checked);
  }

  /** Where a workload is named {@code connect}, {@code connect.p99} is its response time. */
  private Threshold preferringWorkload(Threshold threshold) {
    Timing timing = threshold.metric().timing();
    String word = timing == null || !threshold.scope().isEmpty() ? "" : Scalars.format(timing);
    if (timing == Timing.MULTI_GET
        || workloads.stream().noneMatch(each -> each.name().equals(word))) {
      return threshold;
    }
    return new Threshold(
        threshold.text(),
        word,
        threshold.filter(),
        threshold.metric().ofResponseTime(),
        threshold.comparison(),
        threshold.limit());
  }

  private void checkScope(String scope) {
    Set<String> scopes = new LinkedHashSet<>();
    for (Workload workload : workloads) {
      scopes.add(workload.name());
      workload
          .traffic()
          .operations()
          .forEach(
              operation -> scopes.addAll(List.of(workload.name() + "." + operation, operation)));
    }
    if (!scopes.contains(scope) && ofAll(Traffic::requestNames).contains(scope)) {
      throw new InputException(
          "\""
              + scope
              + "\" is a request's name, which goes in braces, as in p99{name="
              + scope
              + "}.");
    }
    checkKnown("workload or operation", scope, scopes);
  }

  private void checkFilter(Threshold threshold) {
    ThresholdFilter filter = threshold.filter();
    checkKnown("phase", filter.phase(), phases.stream().map(Phase::name).toList());
    checkKnown("request named", filter.name(), ofAll(Traffic::requestNames));
    if (workloads.stream().noneMatch(each -> each.traffic().targets().isEmpty())) {
      checkKnown("target", filter.target(), ofAll(Traffic::targets));
    }
    String counter = requireNonNullElse(threshold.metric().counter(), "");
    refuseIf(
        (!filter.status().isEmpty() || counter.startsWith(Counters.STATUS))
            && !any(threshold, each -> each.traffic().hasStatuses()),
        threshold,
        "covers no replies that have a status.");
  }

  private void checkMetric(Threshold threshold) {
    Metric metric = threshold.metric();
    ThresholdFilter filter = threshold.filter();
    boolean byRequest = !filter.status().isEmpty() || !filter.name().isEmpty();
    if (metric instanceof Metric.Offload
        || (metric.counter() != null && Counters.OF_ORIGIN.contains(metric.counter()))) {
      refuseIf(
          !hasOrigin, threshold, "needs an origin in the run. Give the plan an origin section.");
      refuseIf(
          byRequest || !threshold.scope().isEmpty() || !filter.target().isEmpty(),
          threshold,
          "is about the origin, which cannot tell whose requests it serves. Narrow it only to a phase.");
    } else if (threshold.onConnecting() || metric instanceof Metric.BitRate) {
      refuseIf(
          byRequest || !(threshold.scope().isEmpty() || isWorkload(threshold.scope())),
          threshold,
          "is about connections, which requests share. Narrow it only to a workload, a target or a phase.");
    }
    refuseIf(
        metric.timing() == Timing.OWN_LAG && !any(threshold, Workload::openLoop),
        threshold,
        "covers no workload with a rate, and without a schedule nothing is late.");
    refuseIf(
        metric.timing() == Timing.MULTI_GET
            && workloads.stream()
                .noneMatch(
                    each ->
                        each.traffic().hasMultiGets()
                            && threshold.covers(new SeriesKey(each.name(), "get", ""))),
        threshold,
        "covers no multi-gets. Give a workload with gets a multi_get above 1 (--multi-get), or use the response time, as in \"p99 < 5ms\".");
  }

  /** Whether something holds of a workload that the threshold may be about. */
  private boolean any(Threshold threshold, Predicate<Workload> test) {
    String first = threshold.scope().replaceFirst("\\..*", "");
    return workloads.stream()
        .filter(each -> !isWorkload(first) || each.name().equals(first))
        .anyMatch(test);
  }

  private boolean isWorkload(String name) {
    return workloads.stream().anyMatch(each -> each.name().equals(name));
  }

  private List<String> ofAll(Function<Traffic, List<String>> names) {
    return workloads.stream()
        .flatMap(each -> names.apply(each.traffic()).stream())
        .distinct()
        .toList();
  }

  private static void checkKnown(String what, String name, Collection<String> known) {
    if (!name.isEmpty() && !known.contains(name)) {
      throw new InputException(
          "the plan has no "
              + what
              + " \""
              + name
              + "\"."
              + (known.isEmpty() ? "" : " " + Suggestions.hint(name, known)));
    }
  }

  private static void refuseIf(boolean wrong, Threshold threshold, String why) {
    if (wrong) {
      throw new InputException("\"" + threshold + "\" " + why);
    }
  }
}

package dev.stampede.coordinator.api;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.units.Rate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A new rate for a run that is going.
 *
 * @param workload may be left out when only one has a rate
 */
public record RateOrder(Rate rate, @Nullable String workload) {
  /** The workload that is meant, or an {@link InputException}. */
  Workload in(Plan plan) {
    List<Workload> paced = plan.workloads().stream().filter(each -> each.rate() != null).toList();
    List<String> names = paced.stream().map(Workload::name).toList();
    if (paced.isEmpty()) {
      throw new InputException("the run is a closed loop, and has no rate to change.");
    } else if (workload == null && paced.size() > 1) {
      throw new InputException("say which workload: " + String.join(" or ", names) + ".");
    } else if (workload != null && !names.contains(workload)) {
      throw new InputException(
          "no workload with a rate is named \""
              + workload
              + "\". "
              + Suggestions.hint(workload, names));
    }
    return paced.get(workload == null ? 0 : names.indexOf(workload));
  }
}

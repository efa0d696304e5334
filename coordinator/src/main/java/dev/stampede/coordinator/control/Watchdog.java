package dev.stampede.coordinator.control;

import dev.stampede.plan.ErrorKinds;
import dev.stampede.plan.ErrorLimit;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.results.ErrorCauses;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.units.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Reads the merged intervals for a reason to end the run early. It sees the whole cluster, so one
 * idle node is none.
 */
final class Watchdog {
  /** A workload's clients must fail this often, or each once, before its target is given up on. */
  private static final int FEWEST_FAILURES = 3;

  /** A phase that needs successes to end is given up after this many intervals of only errors. */
  private static final int FRUITLESS_INTERVALS = 10;

  private static final class Target {
    final Tally beforeAnyReply = new Tally();
    boolean answered;
    int downIntervals;
  }

  private final Plan plan;
  private final long[] errors;
  private final long[] ended;
  private final int[] onlyErrors;
  private final Map<String, Target> targets = new HashMap<>();
  private int idleIntervals;

  Watchdog(Plan plan) {
    this.plan = plan;
    this.errors = new long[plan.phases().size()];
    this.ended = new long[plan.phases().size()];
    this.onlyErrors = new int[plan.phases().size()];
  }

  Optional<StopReason> inspect(Sample sample) {
    List<Optional<StopReason>> findings = new ArrayList<>();
    plan.workloads().forEach(workload -> findings.add(target(workload, sample)));
    findings.add(errorGoal(sample));
    findings.add(idle(sample));
    findings.add(unreachableGoal(sample));
    return findings.stream().flatMap(Optional::stream).findFirst();
  }

  private Optional<StopReason> errorGoal(Sample sample) {
    for (Slice slice : sample.slices()) {
      errors[slice.phase()] += slice.tally().count(Counters.ERRORS);
      ended[slice.phase()] +=
          slice.tally().count(Counters.ERRORS) + slice.tally().count(Counters.COMPLETED);
    }
    for (int i = 0; i < errors.length; i++) {
      Phase phase = plan.phases().get(i);
      ErrorLimit limit = phase.goal().errors();
      if (limit != null && limit.reached(errors[i], ended[i])) {
        return Optional.of(
            new StopReason(
                Stop.ERRORS,
                String.format(
                    Locale.ROOT,
                    "Phase \"%s\" reached its error goal of %s, with %,d errors in %,d requests%s.",
                    phase.name(),
                    limit,
                    errors[i],
                    ended[i],
                    ErrorCauses.suffix(Slice.sum(sample.slices().stream())))));
      }
    }
    return Optional.empty();
  }

  /** Errors bring a goal of successes or of fill no nearer, so it would be awaited for ever. */
  private Optional<StopReason> unreachableGoal(Sample sample) {
    Map<Integer, Tally> byPhase = new TreeMap<>();
    sample
        .slices()
        .forEach(
            slice ->
                byPhase
                    .computeIfAbsent(slice.phase(), phase -> new Tally())
                    .addCounts(slice.tally()));
    for (Map.Entry<Integer, Tally> each : byPhase.entrySet()) {
      Phase phase = plan.phases().get(each.getKey());
      Tally now = each.getValue();
      if (now.count(Counters.COMPLETED) > 0) {
        onlyErrors[each.getKey()] = 0;
      } else if (now.count(Counters.ERRORS) > 0
          && ++onlyErrors[each.getKey()] >= FRUITLESS_INTERVALS
          && phase.goal().needsSuccesses()) {
        return Optional.of(
            new StopReason(
                Stop.ERRORS,
                String.format(
                    Locale.ROOT,
                    "Phase \"%s\" cannot reach its goal of %s: only errors came for %d s%s.",
                    phase.name(),
                    phase.goal().describe(),
                    FRUITLESS_INTERVALS,
                    ErrorCauses.suffix(now))));
      }
    }
    return Optional.empty();
  }

  /** Time in which nothing was asked of the targets does not count as idle. */
  private Optional<StopReason> idle(Sample sample) {
    boolean traffic =
        sample.slices().stream()
            .anyMatch(
                slice ->
                    slice.tally().count(Counters.BYTES_READ)
                            + slice.tally().count(Counters.COMPLETED)
                        > 0);
    boolean waiting =
        sample.occupancy().stream().anyMatch(open -> open.inFlight() > 0)
            || sample.slices().stream().anyMatch(slice -> slice.tally().count(Counters.ERRORS) > 0);
    idleIntervals = traffic ? 0 : idleIntervals + (waiting ? 1 : 0);
    Duration timeout = plan.idleTimeout();
    return timeout == null || sample.last() || idleIntervals * Sample.NANOS < timeout.toNanos()
        ? Optional.empty()
        : Optional.of(
            new StopReason(
                Stop.IDLE_TIMEOUT,
                "Idle timeout: the target was silent for "
                    + Durations.format(timeout)
                    + ", with requests waiting and no reply on any node."));
  }

  private Optional<StopReason> target(Workload workload, Sample sample) {
    Target target = targets.computeIfAbsent(workload.name(), name -> new Target());
    Tally now = new Tally();
    sample.slices().stream()
        .filter(slice -> slice.series().workload().equals(workload.name()))
        .forEach(slice -> now.addCounts(slice.tally()));
    if (now.count(Counters.COMPLETED) + ErrorKinds.count(now, ErrorKind.Blame.REPLY) > 0) {
      target.answered = true;
      target.downIntervals = 0;
      return Optional.empty();
    }
    Duration timeout = plan.downTimeout();
    // A run may be over before the timeout is.
    boolean neverUp = sample.last() && !target.answered;
    if (timeout != null
        && ErrorKinds.count(now, ErrorKind.Blame.UNREACHABLE) > 0
        && (++target.downIntervals * Sample.NANOS >= timeout.toNanos() || neverUp)) {
      return Optional.of(
          new StopReason(Stop.TARGET_DOWN, "The target is down" + ErrorCauses.suffix(now) + "."));
    }
    long broken = ErrorKinds.count(target.beforeAnyReply.addCounts(now), ErrorKind.Blame.BROKEN);
    long inFlight =
        sample.occupancy().stream()
            .filter(open -> open.workload().equals(workload.name()))
            .mapToLong(Occupancy::inFlight)
            .sum();
    // Replies may yet come to a crowd of slow requests, so the failures must outnumber them.
    return !target.answered
            && broken >= Math.max(inFlight, Math.min(workload.concurrency(), FEWEST_FAILURES))
        ? Optional.of(
            new StopReason(
                Stop.ERRORS,
                "The target gave no valid reply to "
                    + workload.traffic().describe()
                    + ErrorCauses.suffix(target.beforeAnyReply)
                    + "."))
        : Optional.empty();
  }
}

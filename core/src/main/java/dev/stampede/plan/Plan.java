package dev.stampede.plan;

import dev.stampede.document.Default;
import dev.stampede.document.NonEmpty;
import dev.stampede.input.InputException;
import dev.stampede.units.Size;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a run does. Every reader yields one, and the engine needs nothing else.
 *
 * @param format the version of the plan format
 * @param origin the server behind the target, if the run is to start it
 * @param threads event loops on each node, or null for one per core
 * @param pin whether each event loop keeps to a core of its own
 * @param gather whether a busy event loop may wait for a few replies at once
 * @param jitWarmup the longest that a node may spend on warming its JIT compiler before the run, or
 *     null to let it choose
 * @param idleTimeout abort when requests wait this long and no node reads a byte
 * @param downTimeout abort when a workload's connections all fail for this long
 * @param drain how long requests in flight at the end may take before they count as unfinished
 * @param maxLag how late the generator itself may be before that counts against the run's validity
 * @param logLimit the size past which intervals are no longer logged; the result still covers them
 * @param resolve addresses to use for some names, in place of DNS
 */
public record Plan(
    @Default("1") int format,
    @Default("run") String name,
    @Default("1") long seed,
    @NonEmpty List<Workload> workloads,
    @Nullable OriginSection origin,
    @NonEmpty List<Phase> phases,
    List<Threshold> thresholds,
    List<CounterSource> targetCounters,
    @Nullable Integer threads,
    @Default("false") boolean pin,
    @Default("true") boolean gather,
    @Nullable Duration jitWarmup,
    @Default("auto") TransportChoice transport,
    @Default("10s") @Nullable Duration idleTimeout,
    @Default("3s") @Nullable Duration downTimeout,
    @Default("2s") Duration drain,
    @Default("250ms") Duration maxLag,
    @Default("abort") NodeLoss onNodeLoss,
    @Nullable Size logLimit,
    List<HostOverride> resolve) {

  /** The newest format that this version reads, and the one that it writes. */
  public static final int FORMAT = 1;

  public Plan {
    workloads = List.copyOf(workloads);
    phases = List.copyOf(phases);
    thresholds = List.copyOf(thresholds);
    targetCounters = List.copyOf(targetCounters);
    resolve = HostOverride.checked(resolve);
    InputException.check(
        format == FORMAT,
        "format",
        "this version of Stampede reads plans of format " + FORMAT + ", not " + format + ".");
    checkName(name);
    checkList("workloads", workloads.stream().map(Workload::name).toList(), 64);
    if (!targetCounters.isEmpty()) {
      checkList(
          "target_counters",
          targetCounters.stream().map(CounterSource::name).toList(),
          CounterSource.MOST);
    }
    checkList("phases", phases.stream().map(Phase::name).toList(), 200);
    InputException.check(
        thresholds.size() <= 200, "thresholds", "a plan holds at most 200 thresholds.");
    if (threads != null) {
      InputException.checkRange("threads", threads, 1, 1_024);
    }
    InputException.check(
        jitWarmup == null || jitWarmup.compareTo(Duration.ofSeconds(30)) <= 0,
        "jit_warmup",
        "jit_warmup can be at most 30s.");
    checkTimeout("idle_timeout", idleTimeout);
    checkTimeout("down_timeout", downTimeout);
    InputException.check(!maxLag.isZero(), "max_lag", "max_lag must be above zero.");
    InputException.check(
        phases.stream().anyMatch(Phase::measured),
        "phases",
        "at least one phase must be measured.");
    boolean anyRate = workloads.stream().anyMatch(workload -> workload.rate() != null);
    for (int i = 0; i < phases.size(); i++) {
      InputException.check(
          anyRate || phases.get(i).load().equals(Ramp.FULL),
          "phases." + i + ".load",
          "load scales a rate, and no workload has one. Give a workload a rate, or use population.");
      checkSettings(phases.get(i), workloads, "phases." + i + ".");
      Replay.check(phases.get(i), workloads, "phases." + i + ".");
      InputException.check(
          origin != null
              || phases.get(i).settings().stream().noneMatch(PhaseSettings::changesOrigin),
          "phases." + i + ".origin",
          "only an origin that the run starts can be changed. Give the plan an origin section.");
    }
    if (origin != null) {
      checkOrigin(origin, workloads);
    }

    phases = withPreload(phases, workloads);
    CounterSelector.check(thresholds, targetCounters);
    thresholds = new ThresholdScopes(workloads, phases, origin != null).checked(thresholds);
  }

  private static List<Phase> withPreload(List<Phase> phases, List<Workload> workloads) {
    boolean needed =
        workloads.stream()
            .anyMatch(each -> each.traffic().preloadRequests(0, each.concurrency()) > 0);
    boolean given = phases.get(0).goal().preload();
    for (int i = 0; i < phases.size(); i++) {
      Phase phase = phases.get(i);
      InputException.check(
          !phase.goal().preload() || (i == 0 && needed),
          "phases." + i + ".preload",
          needed ? "only the first phase can preload." : "no workload has anything to preload.");
      InputException.check(
          !needed || given || !phase.name().equals(Phase.PRELOAD),
          "phases." + i + ".name",
          "this name is taken by the phase that stores the objects first. Choose another.");
    }
    return needed && !given
        ? Stream.concat(Stream.of(Phase.preload()), phases.stream()).toList()
        : phases;
  }

  private static void checkSettings(Phase phase, List<Workload> workloads, String path) {
    InputException.check(
        phase.goal().fill() == null || workloads.stream().anyMatch(each -> each.traffic().fills()),
        path + "fill",
        "a fill counts the bytes of misses that are known to be cachable, and no workload would have any.");
    try {
      phase.settings().forEach(settings -> settings.check(phase, workloads));
    } catch (InputException e) {
      throw InputException.inField(path + e.field().orElse(""), String.valueOf(e.getMessage()));
    }
  }

  private static void checkOrigin(OriginSection origin, List<Workload> workloads) {
    try {
      origin.served().check(workloads);
    } catch (InputException e) {
      throw InputException.inField(
          "origin." + e.field().orElse(""), String.valueOf(e.getMessage()));
    }
  }

  /** Refuses what cannot name a run, a phase or a campaign. */
  public static void checkName(String name) {
    InputException.check(
        !name.isBlank() && name.length() <= 200 && name.chars().noneMatch(Character::isISOControl),
        "name",
        "a name must be 1 to 200 characters on one line.");
  }

  private static void checkTimeout(String field, @Nullable Duration timeout) {
    InputException.check(
        timeout == null || !timeout.isZero(),
        field,
        field + " must be above zero. Write none to turn it off.");
  }

  private static void checkList(String field, List<String> names, int most) {
    InputException.check(
        !names.isEmpty() && names.size() <= most,
        field,
        "a plan needs 1 to " + most + " " + field + ".");
    for (int i = 0; i < names.size(); i++) {
      InputException.check(
          names.indexOf(names.get(i)) == i,
          field + "." + i + ".name",
          "two " + field + " are named \"" + names.get(i) + "\". Give each its own name.");
    }
  }
}

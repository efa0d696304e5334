package dev.stampede.results;

import static java.lang.String.format;
import static java.util.Locale.ROOT;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Slice;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Decides which silences of servers fail a run, and puts all of them into words. */
final class SilenceJudge {
  private final FinishedRun run;
  private final Predicate<Slice> hasErrorsThreshold;

  SilenceJudge(FinishedRun run, Predicate<Slice> hasErrorsThreshold) {
    this.run = run;
    this.hasErrorsThreshold = hasErrorsThreshold;
  }

  /** One sentence for each target, about its longest silence that counts or else its longest. */
  void judge(Consumer<String> fault, Consumer<String> note) {
    Map<String, List<RunEvents.Silence>> byTarget =
        run.course().silences().stream()
            .collect(groupingBy(RunEvents.Silence::target, LinkedHashMap::new, toList()));
    for (List<RunEvents.Silence> all : byTarget.values()) {
      RunEvents.Silence worst =
          Collections.max(
              all,
              Comparator.comparing(this::fails)
                  .thenComparingDouble(each -> each.toSeconds() - each.fromSeconds()));
      long others =
          all.stream().filter(each -> each.workload().equals(worst.workload())).count() - 1;
      String sentence =
          format(
              ROOT,
              "%s answered nothing from %.1f s to %.1f s, with requests waiting%s%s.",
              worst.target(),
              worst.fromSeconds(),
              worst.toSeconds(),
              worst.pastTimeout() || !leftUnfinished(worst)
                  ? ""
                  : ", and the run ended before their timeout",
              others == 0
                  ? ""
                  : format(ROOT, ", and on %,d other occasion%s", others, others == 1 ? "" : "s"));
      (fails(worst) ? fault : note).accept(sentence);
    }
  }

  /** A server that refuses its requests is as silent, and leaves none waiting for a timeout. */
  private boolean leftUnfinished(RunEvents.Silence silence) {
    return run.totals()
        .all()
        .anyMatch(
            slice ->
                slice.series().target().equals(silence.target())
                    && slice.tally().count(Counters.UNFINISHED) > 0);
  }

  private boolean fails(RunEvents.Silence silence) {
    boolean replicated =
        run.plan().workloads().stream()
            .anyMatch(
                each -> each.name().equals(silence.workload()) && each.traffic().replicated());
    // Its requests belong to the phase that scheduled them, which says whether they are measured.
    boolean unexcusedErrors =
        run.totals()
            .measured()
            .filter(slice -> overlaps(silence, run.timeline().spans().get(slice.phase())))
            .anyMatch(
                slice ->
                    slice.series().workload().equals(silence.workload())
                        && slice.series().target().equals(silence.target())
                        && slice.tally().count(Counters.ERRORS)
                                + slice.tally().count(Counters.UNFINISHED)
                            > 0
                        && !hasErrorsThreshold.test(slice));
    return silence.pastTimeout() && unexcusedErrors && !(replicated && hadLiveReplica(silence));
  }

  /** Whether another of the workload's servers was not silent at the same time. */
  private boolean hadLiveReplica(RunEvents.Silence silence) {
    Set<String> silent =
        run.course().silences().stream()
            .filter(
                other ->
                    other.pastTimeout()
                        && other.fromSeconds() <= silence.toSeconds()
                        && other.toSeconds() >= silence.fromSeconds())
            .map(RunEvents.Silence::target)
            .collect(toSet());
    return run.totals()
        .all()
        .map(Slice::series)
        .filter(series -> series.workload().equals(silence.workload()))
        .anyMatch(series -> !series.target().isEmpty() && !silent.contains(series.target()));
  }

  private static boolean overlaps(RunEvents.Silence silence, Timeline.Span phase) {
    return silence.fromSeconds() * 1e9 < phase.end() && silence.toSeconds() * 1e9 > phase.start();
  }
}

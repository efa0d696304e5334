package dev.stampede.results;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.LatencyDrift;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The content of result.json. The total and the breakdowns cover the measured phases.
 *
 * @param started the wall-clock time of instant 0, in ISO 8601
 * @param reasons why the verdict is not "passed"
 * @param notes what a reader should know, that did not change the verdict
 * @param firstSecond null when no measured request ended after it
 * @param operations named {@code workload.operation}
 * @param requests by the names that the plan gives its requests
 * @param ownLag null without a rate
 * @param origin null without an origin in the run
 * @param bestOffered the workloads whose offered hit ratio is that of a cache of unlimited size
 */
public record RunResult(
    int format,
    String name,
    String started,
    Verdict verdict,
    List<String> reasons,
    Stop stop,
    List<String> notes,
    List<ThresholdResult> thresholds,
    List<NodeResult> nodes,
    Figures total,
    @Nullable FirstSecond firstSecond,
    List<PhaseResult> phases,
    List<Part> workloads,
    List<Part> operations,
    List<Part> targets,
    List<Part> requests,
    List<Part> statuses,
    List<RunEvents.Gap> gaps,
    List<RunEvents.RateChange> rateChanges,
    List<RunEvents.Silence> silences,
    List<Overload> overloads,
    @Nullable OwnLagShare ownLag,
    @Nullable OriginCounts origin,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ConnectionTimes connections,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable TlsResult tls,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> bestOffered) {

  public static final int FORMAT = 1;

  public RunResult {
    gaps = requireNonNullElse(gaps, List.of());
    rateChanges = requireNonNullElse(rateChanges, List.of());
    silences = requireNonNullElse(silences, List.of());
    overloads = requireNonNullElse(overloads, List.of());
    requests = requireNonNullElse(requests, List.of());
    statuses = requireNonNullElse(statuses, List.of());
    bestOffered = requireNonNullElse(bestOffered, List.of());
    Stream.of(
            name,
            started,
            verdict,
            reasons,
            stop,
            notes,
            thresholds,
            nodes,
            total,
            phases,
            workloads,
            operations,
            targets)
        .forEach(Objects::requireNonNull);
  }

  /**
   * A threshold and the value that it was judged on, which is null when there was no data.
   *
   * @param ownLag whether it was missed only through the generator's own lag
   */
  public record ThresholdResult(
      String threshold, boolean passed, @Nullable Double value, String shown, boolean ownLag) {}

  /**
   * One node's part, and how the generator fared there. Busy is a share of the run, from 0 to 1.
   */
  public record NodeResult(
      String name,
      boolean lost,
      String transport,
      @Nullable String handler,
      @Nullable String fallback,
      int threads,
      double busy,
      double stalledSeconds,
      double gcSeconds,
      @Nullable Double throttledSeconds,
      double compileSeconds,
      @JsonUnwrapped Figures figures) {}

  /**
   * A phase that began, this many seconds into the run.
   *
   * @param targetCounters by the name that the plan gives each source
   */
  public record PhaseResult(
      String name,
      boolean measured,
      double startSeconds,
      @JsonUnwrapped Figures figures,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable UntilResult until,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable LatencyDrift drift,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable OriginCounts origin,
      @JsonInclude(JsonInclude.Include.NON_EMPTY)
          Map<String, TargetCounters.Reading> targetCounters) {
    public PhaseResult {
      targetCounters = Objects.requireNonNullElse(targetCounters, Map.of());
    }
  }

  /** Response times at the start and afterwards, which shows whether either side was cold. */
  public record FirstSecond(Latency responseUs, Latency laterResponseUs) {}

  /** One workload, operation, target, named request or status. */
  public record Part(String name, @JsonUnwrapped Figures figures) {}

  /** Judges a run and lays out its figures. */
  public static RunResult of(FinishedRun run) {
    RunJudge judge = new RunJudge(run);
    Tally total = Slice.sum(run.totals().measured());
    Tally everything = Slice.sum(run.totals().all());
    return new RunResult(
        FORMAT,
        run.plan().name(),
        run.started().truncatedTo(ChronoUnit.MILLIS).toString(),
        judge.verdict(),
        judge.reasons(),
        run.ending() == null ? Stop.GOAL : run.ending().stop(),
        Stream.concat(judge.notes().stream(), run.targetCounters().problems().stream()).toList(),
        judge.thresholds(),
        IntStream.range(0, run.nodes().size()).mapToObj(node -> node(run, node)).toList(),
        Figures.of(total, run.measuredSeconds(), run.totals().measuredBlocks()),
        firstSecond(run),
        phases(run),
        parts(run, series -> ifAny(series.workload()), Figures::of),
        parts(
            run,
            series ->
                series.operations().stream().map(name -> series.workload() + "." + name).toList(),
            Figures::ofSent),
        parts(run, series -> ifAny(series.target()), Figures::ofSent),
        parts(run, series -> ifAny(series.requestName()), Figures::ofSent),
        parts(run, series -> ifAny(series.status()), Figures::ofSent),
        run.course().gaps(),
        run.course().rateChanges(),
        run.course().silences(),
        Overload.allOf(run),
        OwnLagShare.of(run, total),
        OriginCounts.of(total),
        ConnectionTimes.of(everything),
        TlsResult.of(everything),
        run.plan().workloads().stream()
            .filter(each -> each.traffic().offersBestHitRatio())
            .map(Workload::name)
            .toList());
  }

  private static List<String> ifAny(String name) {
    return name.isEmpty() ? List.of() : List.of(name);
  }

  private static @Nullable FirstSecond firstSecond(FinishedRun run) {
    Times first = run.totals().firstSecond();
    Times later = Slice.sum(run.totals().measured()).times(Timing.RESPONSE).minus(first);
    return later.getTotalCount() == 0
        ? null
        : new FirstSecond(Latency.of(first), Latency.of(later));
  }

  private static NodeResult node(FinishedRun run, int index) {
    Participant node = run.nodes().get(index);
    Health health = run.totals().healthOf(index);
    return new NodeResult(
        node.name(),
        node.lost(),
        node.transport(),
        node.handler(),
        node.fallback(),
        node.threads(),
        run.totals().busyShare(index, run.timeline()),
        run.stalledSeconds(index),
        health.gcSeconds(),
        health.throttledSeconds(),
        health.compileSeconds(),
        Figures.of(run.totals().measuredOn(index), run.measuredSeconds()));
  }

  private static List<PhaseResult> phases(FinishedRun run) {
    List<PhaseResult> results = new ArrayList<>();
    for (int i = 0; i < run.plan().phases().size(); i++) {
      int index = i;
      Phase phase = run.plan().phases().get(i);
      Timeline.Span span = run.timeline().spans().get(i);
      Tally tally = Slice.sum(run.totals().all().filter(slice -> slice.phase() == index));
      if (span.seconds() > 0 || tally.count(Counters.SCHEDULED) > 0) {
        results.add(
            new PhaseResult(
                phase.name(),
                phase.measured(),
                span.start() / 1e9,
                Figures.of(tally, span.seconds(), run.totals().blocksOf(i)),
                UntilResult.of(run, i, tally),
                run.drift(i),
                OriginCounts.of(tally),
                run.targetCounters().inPhase(i)));
      }
    }
    return results;
  }

  /** Workloads and their operations come in the plan's order, and what is equal in that by name. */
  private static List<Part> parts(
      FinishedRun run,
      Function<SeriesKey, List<String>> naming,
      BiFunction<Tally, Double, Figures> figures) {
    List<String> order = run.plan().workloads().stream().map(Workload::name).toList();
    Map<String, List<Slice>> parts = new LinkedHashMap<>();
    record Named(String name, Slice slice) {}
    run.totals()
        .measured()
        .flatMap(slice -> naming.apply(slice.series()).stream().map(name -> new Named(name, slice)))
        .sorted(
            Comparator.comparing((Named each) -> order.indexOf(each.slice.series().workload()))
                .thenComparing(Named::name))
        .forEach(
            each -> parts.computeIfAbsent(each.name, name -> new ArrayList<>()).add(each.slice));
    return parts.entrySet().stream()
        .map(
            part ->
                new Part(
                    part.getKey(),
                    figures.apply(Slice.sum(part.getValue().stream()), run.measuredSeconds())))
        .toList();
  }
}

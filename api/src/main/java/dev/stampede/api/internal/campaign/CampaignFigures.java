package dev.stampede.api.internal.campaign;

import dev.stampede.document.Scalars;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Protocols;
import dev.stampede.plan.Threshold;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Figures;
import dev.stampede.results.Measure;
import dev.stampede.results.RunResult;
import dev.stampede.results.TargetFigures;
import dev.stampede.results.Verdict;
import dev.stampede.results.VerdictText;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Estimate;
import dev.stampede.text.NumberText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The runs of a campaign that have a result, summed up point by point. */
final class CampaignFigures {
  private static final List<Verdict> BEST_TO_WORST =
      List.of(Verdict.PASSED, Verdict.FAILED, Verdict.INVALID, Verdict.ABORTED);
  private static final int MOST_REASONS = 10;

  private final Campaign campaign;
  private final String id;
  private final SortedMap<Integer, CampaignResult.Run> runs = new TreeMap<>();

  CampaignFigures(Campaign campaign, String id) {
    this.campaign = campaign;
    this.id = id;
  }

  void add(PlannedRun slot, RunResult result) {
    Figures total = result.total();
    Map<String, Double> measures = new LinkedHashMap<>(Measure.allOf(total));
    measures.putAll(TargetFigures.of(result));
    runs.put(
        slot.number(),
        new CampaignResult.Run(
            slot.number(),
            slot.point().name(),
            slot.repeat(),
            slot.directory(),
            result.started(),
            result.verdict(),
            VerdictText.reasons(result),
            total.seconds(),
            total.completed(),
            measures,
            counters(result)));
  }

  boolean has(PlannedRun slot) {
    return runs.containsKey(slot.number());
  }

  List<PlannedRun> missing() {
    return campaign.slots().stream().filter(slot -> !has(slot)).toList();
  }

  int size() {
    return runs.size();
  }

  /** The result so far. A halt is why the campaign stopped short. */
  CampaignResult result(Optional<String> halt) {
    int planned = campaign.points().size() * campaign.file().repeats();
    List<String> reasons = new ArrayList<>(halt.stream().toList());
    if (runs.size() < planned) {
      reasons.add(
          NumberText.number(planned - runs.size())
              + " of "
              + NumberText.count(planned, "run")
              + " are missing.");
    }
    Verdict verdict = reasons.isEmpty() ? worst(runs.values()).orElseThrow() : Verdict.ABORTED;
    List<CampaignResult.Run> faulty =
        runs.values().stream().filter(run -> run.verdict() != Verdict.PASSED).toList();
    faulty.stream().limit(MOST_REASONS).map(CampaignFigures::reason).forEach(reasons::add);
    if (faulty.size() > MOST_REASONS) {
      reasons.add(NumberText.count(faulty.size() - MOST_REASONS, "more run") + " did not pass.");
    }
    List<String> counters = CampaignResult.counterNames(runs.values());
    Map<String, List<CampaignResult.Run>> byPoint =
        runs.values().stream().collect(Collectors.groupingBy(CampaignResult.Run::point));
    return new CampaignResult(
        CampaignResult.FORMAT,
        campaign.file().name(),
        id,
        verdict,
        reasons,
        campaign.file().repeats(),
        planned,
        Estimate.CONFIDENCE,
        campaign.axes().stream()
            .map(
                axis ->
                    new CampaignResult.Axis(
                        axis.name(), axis.choices().stream().map(Axis.Choice::label).toList()))
            .toList(),
        campaign.points().stream()
            .map(point -> sumUp(point, byPoint.getOrDefault(point.name(), List.of()), counters))
            .toList(),
        List.copyOf(runs.values()));
  }

  private CampaignResult.Point sumUp(
      Point point, List<CampaignResult.Run> repeats, List<String> counters) {
    List<CampaignResult.Run> counted =
        repeats.stream().filter(run -> run.verdict().measuresTarget()).toList();
    Map<String, Estimate> measures = new LinkedHashMap<>();
    Stream<String> found =
        counted.stream().flatMap(run -> run.measures().keySet().stream()).sorted();
    for (String key :
        Stream.concat(Stream.of(Measure.values()).map(Measure::key), found).distinct().toList()) {
      List<Double> values =
          counted.stream().map(run -> run.measures().get(key)).filter(Objects::nonNull).toList();
      if (!values.isEmpty()) {
        measures.put(key, Estimate.of(values));
      }
    }
    Map<String, Estimate> counts = new HashMap<>();
    if (!counted.isEmpty()) {
      for (String name : counters) {
        counts.put(
            name,
            Estimate.of(
                counted.stream()
                    .map(run -> (double) run.counters().getOrDefault(name, 0L))
                    .toList()));
      }
    }
    return new CampaignResult.Point(
        point.name(),
        point.settings(),
        campaign.sketchOf(point).offeredRate(),
        worst(repeats).orElse(null),
        counted.size(),
        measures,
        counts);
  }

  private static Map<String, Long> counters(RunResult result) {
    Set<String> named =
        result.thresholds().stream()
            .map(each -> Threshold.parse(each.threshold()).metric().counter())
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    Stream<String> origins = result.origin() == null ? Stream.empty() : Counters.OF_ORIGIN.stream();
    return Stream.concat(Protocols.<String>collect(Protocol::counters).stream(), origins)
        .distinct()
        .filter(name -> result.total().counter(name) != 0 || named.contains(name))
        .collect(Collectors.toMap(name -> name, result.total()::counter));
  }

  private static Optional<Verdict> worst(Collection<CampaignResult.Run> runs) {
    return runs.stream()
        .map(CampaignResult.Run::verdict)
        .max(Comparator.comparingInt(BEST_TO_WORST::indexOf));
  }

  private static String reason(CampaignResult.Run run) {
    return "Run "
        + run.number()
        + " ("
        + run.point()
        + "), "
        + Scalars.format(run.verdict())
        + ": "
        + String.join(" ", run.reasons());
  }
}

package dev.stampede.promotion.simulation;

import static java.util.Objects.requireNonNull;

import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.policy.Policy;
import dev.stampede.promotion.policy.Promotion;
import dev.stampede.promotion.remap.MapRule;
import dev.stampede.promotion.remap.Remap;
import dev.stampede.trace.RequestUrl;
import dev.stampede.units.Ratio;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The result of a sweep, as {@code simulate --json} writes it.
 *
 * @param maxLoss the hit ratio that a recommendation may give up, as a share from 0 to 1
 * @param settings cache by cache, each starting with its baseline
 */
public record SweepReport(
    int format, Input input, double maxLoss, List<Setting> settings, List<Advice> recommendations) {
  public static final int FORMAT = 1;
  public static final String FILE = "sweep.json";

  private static final MapRule SAMPLE_RULE =
      new MapRule(
          new RequestUrl(false, "cdn.example.com", 80, "/"),
          new RequestUrl(false, "origin.example.com", 80, "/"),
          Optional.empty());

  public SweepReport {
    requireNonNull(input);
    settings = List.copyOf(settings);
    recommendations = List.copyOf(recommendations);
  }

  /**
   * What was simulated.
   *
   * @param kind "plan", or the trace's format
   * @param requests reads, writes and deletes together
   * @param unmapped requests left out because no rule of --remap maps them
   */
  public record Input(
      String name,
      String kind,
      long requests,
      long writes,
      long deletes,
      long bytes,
      long warmupRequests,
      long skippedLines,
      long unmapped) {}

  /**
   * One admission on one cache.
   *
   * @param policy "none" for the baseline, "remap" for the file's own, "lru" or "chance"
   * @param sample a share from 0 to 1
   * @param hitRatio the share of reads that hit
   * @param keysPerSample above 1 when the figures are estimated from one key in this many
   * @param statistics the plugin's, by short name, over all rules
   * @param stats those of rules with a stats id, under Traffic Server's names
   */
  public record Setting(
      String name,
      long cacheBytes,
      Eviction eviction,
      String policy,
      @Nullable Long hits,
      @Nullable Integer buckets,
      @Nullable Long bytes,
      @Nullable Double sample,
      boolean baseline,
      boolean recommended,
      long requests,
      long cacheHits,
      double hitRatio,
      double byteHitRatio,
      long objectsWritten,
      long bytesWritten,
      long evictions,
      long expirations,
      long neverRead,
      long keysPerSample,
      Map<String, Long> statistics,
      Map<String, Long> stats) {}

  /**
   * The recommendation for one cache.
   *
   * @param setting the name of the recommended setting
   * @param writesSaved the share of the baseline's written bytes that it spares
   * @param remap lines for remap.config, one for each rule
   */
  public record Advice(
      long cacheBytes,
      Eviction eviction,
      String setting,
      double writesSaved,
      double hitRatioChange,
      String remap) {}

  public static SweepReport of(
      Input input, List<SimulationResult> outcomes, Ratio maxLoss, Optional<Remap> remap) {
    List<Recommendation> recommendations = Recommendation.of(outcomes, maxLoss);
    List<SimulationResult> chosen = recommendations.stream().map(Recommendation::chosen).toList();
    List<MapRule> rules = remap.map(Remap::rules).orElse(List.of(SAMPLE_RULE));
    return new SweepReport(
        FORMAT,
        input,
        maxLoss.value(),
        outcomes.stream().map(outcome -> setting(outcome, chosen.contains(outcome))).toList(),
        recommendations.stream().map(recommendation -> advice(recommendation, rules)).toList());
  }

  private static Setting setting(SimulationResult outcome, boolean recommended) {
    Promotion promotion =
        outcome.admission() instanceof Admission.Uniform uniform ? uniform.promotion() : null;
    Policy.Lru lru =
        promotion != null && promotion.policy() instanceof Policy.Lru policy ? policy : null;
    String policy =
        promotion != null
            ? (lru == null ? "chance" : "lru")
            : outcome.isBaseline() ? "none" : "remap";
    return new Setting(
        name(outcome.admission()),
        outcome.cache().size().bytes(),
        outcome.cache().eviction(),
        policy,
        lru == null ? null : lru.hits(),
        lru == null ? null : lru.buckets(),
        lru == null ? null : lru.bytes(),
        promotion == null ? null : promotion.samplePercent() / 100,
        outcome.isBaseline(),
        recommended,
        outcome.requests(),
        outcome.hits(),
        outcome.hitRatio(),
        outcome.byteHitRatio(),
        outcome.objectsWritten(),
        outcome.bytesWritten(),
        outcome.evictions(),
        outcome.expirations(),
        outcome.neverRead(),
        outcome.keysPerSample(),
        outcome.statistics(),
        outcome.published());
  }

  private static String name(Admission admission) {
    if (admission instanceof Admission.Uniform uniform) {
      return uniform.promotion().options().stream()
          .filter(option -> option.matches("--(policy|hits|buckets|bytes|sample)=.*"))
          .map(option -> option.replaceFirst("--(policy=)?", ""))
          .collect(Collectors.joining(" "));
    }
    return admission instanceof Admission.Everything ? "admit everything" : "as in the remap file";
  }

  private static Advice advice(Recommendation recommendation, List<MapRule> rules) {
    SimulationResult chosen = recommendation.chosen();
    return new Advice(
        chosen.cache().size().bytes(),
        chosen.cache().eviction(),
        name(chosen.admission()),
        recommendation.writesSaved(),
        recommendation.hitRatioChange(),
        chosen.admission().applyTo(rules).stream()
            .map(MapRule::line)
            .collect(Collectors.joining("\n")));
  }
}

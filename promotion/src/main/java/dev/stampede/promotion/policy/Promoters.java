package dev.stampede.promotion.policy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The promoters of a list of rules, shared by label as in Traffic Server 10.1. Not thread-safe. */
public final class Promoters {
  private final @Nullable Promoter[] byRule;
  private final List<Promoter> distinct = new ArrayList<>();

  /** Takes each rule's settings in order; a rule without any stores everything. */
  public Promoters(List<Optional<Promotion>> rules, long seed) {
    SplittableRandom seeds = new SplittableRandom(seed);
    Map<Promotion, Promoter> shared = new HashMap<>();
    byRule = new Promoter[rules.size()];
    for (int rule = 0; rule < byRule.length; rule++) {
      Promotion promotion = rules.get(rule).orElse(null);
      if (promotion != null) {
        byRule[rule] =
            label(promotion).isEmpty()
                ? create(promotion, seeds)
                : shared.computeIfAbsent(identity(promotion), same -> create(promotion, seeds));
      }
    }
  }

  /** The label under which these settings ask to be shared. */
  public static Optional<String> label(Promotion promotion) {
    return promotion.policy() instanceof Policy.Lru lru && !lru.label().isEmpty()
        ? Optional.of(lru.label())
        : Optional.empty();
  }

  /** What must be equal for two labelled rules to share a list: all but the sample. */
  public static Promotion identity(Promotion promotion) {
    return new Promotion(promotion.policy(), 100, promotion.statsId(), promotion.internal());
  }

  public @Nullable Promoter forRule(int rule) {
    return byRule[rule];
  }

  /** The heap that the lru lists can take once they are full. */
  public long memoryBytes() {
    return distinct.stream()
            .mapToLong(
                each -> each.promotion().policy() instanceof Policy.Lru lru ? lru.buckets() : 0)
            .sum()
        * KeyList.MOST_BYTES_PER_KEY;
  }

  /** Statistics by stats id, flattened under the names that Traffic Server gives them. */
  public static Map<String, Long> underFullNames(Map<String, Map<String, Long>> byStatsId) {
    Map<String, Long> named = new LinkedHashMap<>();
    byStatsId.forEach(
        (id, statistics) ->
            statistics.forEach(
                (name, value) -> named.put("plugin.cache_promote." + id + "." + name, value)));
    return named;
  }

  /** The statistics of the rules that have a stats id, by that id. Rules with one id add up. */
  public Map<String, Map<String, Long>> byStatsId() {
    Map<String, Map<String, Long>> byId = new LinkedHashMap<>();
    for (Promoter promoter : distinct) {
      promoter
          .promotion()
          .statsId()
          .ifPresent(id -> add(promoter, byId.computeIfAbsent(id, any -> new LinkedHashMap<>())));
    }
    return byId;
  }

  /** The statistics of all rules added up, by their short names. */
  public Map<String, Long> totals() {
    Map<String, Long> totals = new LinkedHashMap<>();
    distinct.forEach(promoter -> add(promoter, totals));
    return totals;
  }

  private static void add(Promoter promoter, Map<String, Long> sums) {
    promoter.statistics().forEach((name, value) -> sums.merge(name, value, Long::sum));
  }

  private Promoter create(Promotion promotion, SplittableRandom seeds) {
    Promoter promoter = new Promoter(promotion, seeds.nextLong());
    distinct.add(promoter);
    return promoter;
  }
}

package dev.stampede.promotion.simulation;

import dev.stampede.promotion.policy.Policy;
import dev.stampede.promotion.policy.Promoters;
import dev.stampede.promotion.policy.Promotion;
import dev.stampede.promotion.remap.MapRule;
import dev.stampede.promotion.remap.Remap;
import java.util.List;
import java.util.Optional;

/** What decides which misses a simulated cache stores. */
public sealed interface Admission {
  /** Fresh promoters for one cache. */
  Promoters promoters(long seed);

  /** The index of the promoter that judges a remap rule's requests. */
  default int promoterOf(int rule) {
    return 0;
  }

  /** These rules, changed so that a real proxy admits as this does. */
  List<MapRule> applyTo(List<MapRule> rules);

  private static List<MapRule> all(List<MapRule> rules, Optional<Promotion> promotion) {
    return rules.stream().map(rule -> new MapRule(rule.from(), rule.to(), promotion)).toList();
  }

  /** No policy: the baseline. */
  record Everything() implements Admission {
    @Override
    public Promoters promoters(long seed) {
      return new Promoters(List.of(Optional.empty()), seed);
    }

    @Override
    public List<MapRule> applyTo(List<MapRule> rules) {
      return all(rules, Optional.empty());
    }
  }

  /** One policy for all requests. */
  record Uniform(Promotion promotion) implements Admission {
    @Override
    public Promoters promoters(long seed) {
      return new Promoters(List.of(Optional.of(promotion)), seed);
    }

    /** Several rules need a label to share the one list that was simulated. */
    @Override
    public List<MapRule> applyTo(List<MapRule> rules) {
      if (rules.size() > 1
          && promotion.policy() instanceof Policy.Lru lru
          && lru.label().isEmpty()) {
        Policy shared = new Policy.Lru(lru.hits(), lru.bytes(), lru.buckets(), "shared");
        return all(
            rules,
            Optional.of(
                new Promotion(
                    shared, promotion.samplePercent(), promotion.statsId(), promotion.internal())));
      }
      return all(rules, Optional.of(promotion));
    }
  }

  /** Each rule's own policy. */
  record AsConfigured(Remap remap) implements Admission {
    @Override
    public Promoters promoters(long seed) {
      return remap.promoters(seed);
    }

    @Override
    public int promoterOf(int rule) {
      return rule;
    }

    @Override
    public List<MapRule> applyTo(List<MapRule> rules) {
      return rules;
    }
  }
}

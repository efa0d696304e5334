package dev.stampede.simulation;

import dev.stampede.promotion.Promoter;
import dev.stampede.promotion.Promoters;
import dev.stampede.promotion.Promotion;
import dev.stampede.remap.Remap;
import java.util.List;
import java.util.Optional;

/** What decides which misses a simulated cache stores. */
public sealed interface Admission {
  /** Fresh promoters for one cache. */
  Promoters promoters(long seed);

  /** The index among those {@link Promoter}s of the one that judges a remap rule's requests. */
  default int promoterOf(int rule) {
    return 0;
  }

  /** No policy: the baseline. */
  record Everything() implements Admission {
    @Override
    public Promoters promoters(long seed) {
      return new Promoters(List.of(Optional.empty()), seed);
    }
  }

  /** One policy for all requests. */
  record Uniform(Promotion promotion) implements Admission {
    @Override
    public Promoters promoters(long seed) {
      return new Promoters(List.of(Optional.of(promotion)), seed);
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
  }
}

package dev.stampede.promotion.policy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One rule's cache_promote settings.
 *
 * @param samplePercent the share of misses that the policy gets to see, above 0 and up to 100
 * @param statsId the part of the statistics' names that is the operator's; without it none are
 *     published
 * @param internal whether the proxy's own requests pass through the policy too
 */
public record Promotion(
    Policy policy, double samplePercent, Optional<String> statsId, boolean internal) {
  public Promotion {
    if (!(samplePercent > 0 && samplePercent <= 100)) {
      throw new IllegalArgumentException("a sample of " + samplePercent + "% is out of range");
    }
  }

  /** The plugin options that give these settings, in an order that Traffic Server accepts. */
  public List<String> options() {
    List<String> options = new ArrayList<>();
    if (policy instanceof Policy.Lru lru) {
      options.addAll(List.of("--policy=lru", "--hits=" + lru.hits(), "--buckets=" + lru.buckets()));
      if (lru.bytes() > 0) {
        options.add("--bytes=" + lru.bytes());
      }
      if (!lru.label().isEmpty()) {
        options.add("--label=" + lru.label());
      }
    } else {
      options.add("--policy=chance");
    }
    if (samplePercent < 100 || policy instanceof Policy.Chance) {
      String percent = BigDecimal.valueOf(samplePercent).stripTrailingZeros().toPlainString();
      options.add("--sample=" + percent + "%");
    }
    if (internal) {
      options.add("--internal-enabled");
    }
    statsId.ifPresent(id -> options.add("--stats-enable-with-id=" + id));
    return options;
  }
}

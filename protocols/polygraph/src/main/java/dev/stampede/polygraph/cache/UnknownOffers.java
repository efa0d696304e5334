package dev.stampede.polygraph.cache;

import dev.stampede.stats.HitKind;
import dev.stampede.stats.LookupRule;
import dev.stampede.stats.Tally;

/**
 * Leaves the best hit ratio unknown when misses went to several origins, since none of them knows
 * what the others have sent.
 */
public final class UnknownOffers implements LookupRule {
  static final String REPLIES = "offered_unknown";
  static final String BYTES = "offered_unknown_bytes";

  /** For {@code ServiceLoader}. */
  public UnknownOffers() {}

  @Override
  public Tally corrections(Tally cache) {
    return new Tally();
  }

  @Override
  public long unknown(Tally tally, HitKind kind) {
    return switch (kind) {
      case HIT_RATIO, BYTE_HIT_RATIO -> 0;
      case OFFERED_HIT_RATIO -> tally.count(REPLIES);
      case OFFERED_BYTE_HIT_RATIO -> tally.count(BYTES);
    };
  }

  @Override
  public boolean reads(String counter) {
    return counter.equals(REPLIES) || counter.equals(BYTES);
  }
}

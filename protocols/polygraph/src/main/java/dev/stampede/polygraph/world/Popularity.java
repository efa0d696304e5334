package dev.stampede.polygraph.world;

import static dev.stampede.input.InputException.check;
import static dev.stampede.input.InputException.checkRange;

import dev.stampede.document.Default;
import dev.stampede.units.Ratio;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Which of the known objects a repeat asks for.
 *
 * @param skew for Zipf, P(rank up to k) = (ln(k + 1) / ln(n + 1)) ^ (1 / skew), newest first
 * @param workingSet only this many of the newest objects are repeated
 * @param workingSetAfter the working set stops growing this long into the run
 * @param preferSmall the share of repeats that take the smallest of nine neighbouring objects,
 *     which puts the byte hit ratio below the object hit ratio
 */
public record Popularity(
    @Default("zipf") Model model,
    @Default("1") double skew,
    @Nullable Long workingSet,
    @Nullable Duration workingSetAfter,
    @Nullable HotSet hotSet,
    @Default("0") Ratio preferSmall) {

  public Popularity {
    check(skew > 0 && skew <= 100, "skew", "skew must be above 0 and at most 100.");
    check(model == Model.ZIPF || skew == 1, "skew", "only the zipf model has a skew.");
    if (workingSet != null) {
      checkRange("working_set", workingSet, 1, World.MOST_OBJECTS);
    }
  }

  /** Whether the working set ever stops growing. */
  public boolean freezes() {
    return workingSet != null || workingSetAfter != null;
  }

  /** How repeats spread over the working set. */
  public enum Model {
    UNIFORM,
    ZIPF
  }

  /**
   * A part of the working set that draws extra repeats, and moves on when it falls out of that set.
   *
   * @param size its share of the working set
   * @param probability the share of repeats that are sent to it
   */
  public record HotSet(Ratio size, Ratio probability) {}
}

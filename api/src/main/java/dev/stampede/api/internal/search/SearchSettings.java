package dev.stampede.api.internal.search;

import dev.stampede.document.Default;
import dev.stampede.document.Named;
import dev.stampede.input.InputException;
import dev.stampede.search.SearchRange;
import dev.stampede.units.Rate;
import dev.stampede.units.Ratio;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A search's flags. What is left out follows from the plan.
 *
 * @param duration the measured phase of each trial
 * @param confirmDuration the measured phase of a confirmation
 */
@Named("search")
public record SearchSettings(
    @Nullable Rate startRate,
    @Nullable Rate minRate,
    @Default("1000000000/s") Rate maxRate,
    @Default("2%") Ratio precision,
    @Default("2") int tries,
    @Nullable Duration duration,
    @Nullable Duration confirmDuration,
    @Default("1s") Duration coolDown) {
  private static final double USUAL_START = 100;

  /** A trial of fewer requests says too little, and one of none fails. */
  private static final double FEWEST_REQUESTS = 20;

  public SearchSettings {
    InputException.check(
        duration == null || duration.toMillis() >= 1,
        "duration",
        "a trial must last at least 1ms.");
    InputException.check(
        confirmDuration == null || confirmDuration.toMillis() >= 1,
        "confirm_duration",
        "a trial must last at least 1ms.");
  }

  /** The rates to search, given the plan's own, which is 0 for none, and the length of a trial. */
  SearchRange range(double planned, Duration trial) {
    double lowest = minRate == null ? 0 : minRate.perSecond();
    double start =
        startRate != null
            ? startRate.perSecond()
            : Math.min(maxRate.perSecond(), Math.max(lowest, planned > 0 ? planned : USUAL_START));
    double min =
        minRate != null
            ? lowest
            : Math.min(
                Math.min(start, maxRate.perSecond()), FEWEST_REQUESTS / (trial.toNanos() / 1e9));
    try {
      return new SearchRange(start, min, maxRate.perSecond(), precision.value(), tries);
    } catch (InputException e) {
      throw e.at("--" + e.field().orElseThrow().replace('_', '-'));
    }
  }
}

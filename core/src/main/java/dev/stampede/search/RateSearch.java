package dev.stampede.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the highest rate that holds: doubles or halves until the limit is bracketed, bisects the
 * bracket, then confirms the answer. The caller asks for the {@link #next} trial, runs it however
 * it likes, and {@link #record}s how it went. One thread owns it.
 */
public final class RateSearch {
  /** How many rates may fail their confirmation. Each lies twice as far below the last. */
  static final int MOST_CONFIRMATIONS = 6;

  /** Why a rate is tried. A confirmation should run longer than the others. */
  public enum Stage {
    BRACKET,
    BISECT,
    CONFIRM
  }

  /** How a trial went. */
  public enum TrialOutcome {
    HELD,
    /** The target did not hold the rate. */
    MISSED,
    /** The generator could not offer the rate, so nothing is known of the target. */
    GENERATOR_LIMITED
  }

  /** What kept the rate from going higher. */
  public enum Limit {
    TARGET,
    GENERATOR,
    MAX_RATE
  }

  /** A rate to try, in requests a second. */
  public record Trial(double rate, Stage stage) {}

  /**
   * What is known so far.
   *
   * @param rate the highest rate that held, or null when none has
   * @param confirmed whether that rate also held its confirmation
   * @param ceiling the lowest rate that did not hold, or null when all have
   */
  public record Finding(
      @Nullable Double rate, boolean confirmed, @Nullable Double ceiling, Limit limit) {}

  private final SearchRange range;
  private final NavigableSet<Double> held = new TreeSet<>();
  private @Nullable Trial next;
  private @Nullable Double ceiling;
  private Limit limit = Limit.MAX_RATE;
  private int misses;
  private boolean targetMissed;
  private int failedConfirmations;
  private boolean confirmed;

  public RateSearch(SearchRange range) {
    this.range = range;
    this.next = new Trial(range.start(), Stage.BRACKET);
  }

  /** The trial to run, or nothing when the search is over. */
  public Optional<Trial> next() {
    return Optional.ofNullable(next);
  }

  /** Takes the reading of the trial that {@link #next} gave. */
  public void record(TrialOutcome reading) {
    Trial trial = next().orElseThrow(() -> new IllegalStateException("The search is over."));
    targetMissed |= reading == TrialOutcome.MISSED;
    if (reading == TrialOutcome.HELD) {
      held.add(trial.rate);
      confirmed = trial.stage == Stage.CONFIRM;
    } else if (++misses < range.tries()) {
      return;
    } else {
      ceiling = trial.rate;
      limit = targetMissed ? Limit.TARGET : Limit.GENERATOR;
      held.tailSet(trial.rate, true).clear();
    }
    misses = 0;
    targetMissed = false;
    next =
        confirmed ? null : trial.stage == Stage.CONFIRM ? confirmationBelow(trial.rate) : narrow();
  }

  public Finding finding() {
    return new Finding(held.isEmpty() ? null : held.last(), confirmed, ceiling, limit);
  }

  private @Nullable Trial narrow() {
    if (ceiling == null) {
      return held.last() >= range.max()
          ? new Trial(held.last(), Stage.CONFIRM)
          : new Trial(Math.min(range.max(), 2 * held.last()), Stage.BRACKET);
    } else if (held.isEmpty()) {
      return ceiling <= range.min()
          ? null
          : new Trial(Math.max(range.min(), rounded(ceiling / 2)), Stage.BRACKET);
    }
    double floor = held.last();
    double middle = rounded(Math.sqrt(floor * ceiling));
    return ceiling <= floor * (1 + range.precision()) || middle <= floor || middle >= ceiling
        ? new Trial(floor, Stage.CONFIRM)
        : new Trial(middle, Stage.BISECT);
  }

  /**
   * A queue that a short trial hides shows in a long one, so only long trials are trusted from here
   * on.
   */
  private @Nullable Trial confirmationBelow(double rate) {
    double lower = rounded(rate / (1 + range.precision() * (1 << failedConfirmations)));
    if (++failedConfirmations == MOST_CONFIRMATIONS || rate <= range.min()) {
      return null;
    }
    lower = Math.max(range.min(), lower);
    held.tailSet(lower, false).clear();
    return new Trial(lower, Stage.CONFIRM);
  }

  /** Four significant digits, so that a person can type the answer back in. */
  private static double rounded(double rate) {
    return new BigDecimal(rate, new MathContext(4)).doubleValue();
  }
}

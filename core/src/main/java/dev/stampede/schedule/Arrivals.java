package dev.stampede.schedule;

import dev.stampede.plan.Arrival;
import java.util.function.LongToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * The instants at which an open loop's requests are due. Each follows from the one before and from
 * the rate, never from the clock, so a slow target or a late generator cannot thin them out. An
 * arrival comes when the rate, summed over time, has paid its cost: 1 for even spacing, an
 * exponential draw for Poisson.
 */
public final class Arrivals {
  /**
   * Of the generalised Pareto distribution that Atikoglu and others fitted to the gaps of
   * Facebook's ETC pool.
   */
  private static final double ETC_SHAPE = 0.154971;

  /** A changing rate is taken as steady for this long at a time. */
  private static final double STEP_NANOS = 5e6;

  private final Arrival arrival;
  private final RandomGenerator random;
  private LongToDoubleFunction rate = instant -> 0;
  private double step = STEP_NANOS;
  private double end;
  private double at;
  private double stepEnd;
  private double perNano;
  private double owed;
  private long next = Timeline.NEVER;

  /**
   * The offset, from 0 to 1, staggers an even stream against the others that share its workload.
   */
  public Arrivals(Arrival arrival, RandomGenerator random, double offset) {
    this.arrival = arrival;
    this.random = random;
    // The extra thousandth keeps rounding from moving an arrival across a phase's end.
    this.owed = arrival == Arrival.EVEN ? offset + 1e-3 : cost();
  }

  /**
   * Runs from one instant to another at a rate a second. What was paid toward the next arrival
   * carries over.
   */
  public void follow(long from, long until, LongToDoubleFunction rate, boolean steady) {
    this.rate = rate;
    this.step = steady ? Double.POSITIVE_INFINITY : Math.max(STEP_NANOS, (until - from) / 1e6);
    this.at = (double) from;
    this.stepEnd = at;
    this.end = (double) until;
    seek();
  }

  /** The next arrival, or {@link Timeline#NEVER} when no more fall in this stretch. */
  public long next() {
    return next;
  }

  /** Moves past the next arrival. */
  public void advance() {
    owed = cost();
    seek();
  }

  private double cost() {
    return switch (arrival) {
      case EVEN -> 1;
      case POISSON -> -Math.log(1 - random.nextDouble());
      case ETC -> (1 - ETC_SHAPE) * (Math.pow(1 - random.nextDouble(), -ETC_SHAPE) - 1) / ETC_SHAPE;
    };
  }

  private void seek() {
    while (owed >= perNano * (stepEnd - at)) {
      owed -= perNano * (stepEnd - at);
      at = stepEnd;
      if (at >= end) {
        next = Timeline.NEVER;
        return;
      }
      stepEnd = Math.min(end, at + step);
      perNano = rate.applyAsDouble((long) ((at + stepEnd) / 2)) / 1e9;
    }
    at += owed / perNano;
    next = (long) at;
  }
}

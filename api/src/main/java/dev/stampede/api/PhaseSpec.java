package dev.stampede.api;

import java.time.Duration;

/**
 * Describes one stretch of a run, for {@link LoadPlan.Builder#phase}. With several goals, it ends
 * at the first that is met. Methods change this object and return it.
 */
public final class PhaseSpec {
  final SpecFields fields = new SpecFields("phase");

  private PhaseSpec() {}

  /** A phase that ends after this time. */
  public static PhaseSpec ofDuration(Duration time) {
    return new PhaseSpec().duration(time);
  }

  /** A phase that ends after exactly this many requests, over all workloads and nodes. */
  public static PhaseSpec ofRequests(long count) {
    return new PhaseSpec().requests(count);
  }

  /** Names it, for the result. The default is {@code main}. */
  public PhaseSpec name(String name) {
    fields.set("name", name);
    return this;
  }

  /** Ends it after this time at the latest. */
  public PhaseSpec duration(Duration time) {
    fields.set("duration", time);
    return this;
  }

  /** Ends it after this many requests at the latest. */
  public PhaseSpec requests(long count) {
    fields.set("requests", count);
    return this;
  }

  /**
   * Ends it once a figure has settled, as in {@code "p99 +- 5%"} or {@code "hit_ratio level"}. It
   * needs a duration as its limit.
   */
  public PhaseSpec until(String goal) {
    fields.set("until", goal);
    return this;
  }

  /** Multiplies every rate by a factor. */
  public PhaseSpec load(double factor) {
    fields.set("load", SpecFields.percent(factor));
    return this;
  }

  /** Multiplies every rate by a factor that moves in a straight line over the phase. */
  public PhaseSpec ramp(double from, double to) {
    fields.set("load", SpecFields.percent(from) + ".." + SpecFields.percent(to));
    return this;
  }

  /** With false, leaves it out of the total, the thresholds and the verdict, as for a warm-up. */
  public PhaseSpec measured(boolean counts) {
    fields.set("measured", counts);
    return this;
  }

  /**
   * Sets any field of the phase, such as {@code successes}. See {@link LoadPlan.Builder#set} for
   * paths and values.
   */
  public PhaseSpec set(String path, Object value) {
    fields.set(path, value);
    return this;
  }
}

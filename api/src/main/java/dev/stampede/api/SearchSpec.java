package dev.stampede.api;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.search.Search;
import dev.stampede.api.internal.search.SearchSettings;
import java.time.Duration;

/**
 * Describes a search for the highest rate at which a plan keeps up and holds its thresholds. It is
 * checked when it is started. Methods change this object and return it.
 */
public final class SearchSpec {
  private final SpecFields fields = new SpecFields("search");
  private final LoadPlan plan;

  private SearchSpec(LoadPlan plan) {
    this.plan = requireNonNull(plan);
  }

  /** A search of this plan, which must have one measured phase. */
  public static SearchSpec of(LoadPlan plan) {
    return new SearchSpec(plan);
  }

  /** Tries this rate first. The default is the plan's, or 100. */
  public SearchSpec startRate(double perSecond) {
    fields.set("start_rate", SpecFields.rate(perSecond));
    return this;
  }

  /** Gives up below this rate. The default is 20 requests a trial. */
  public SearchSpec minRate(double perSecond) {
    fields.set("min_rate", SpecFields.rate(perSecond));
    return this;
  }

  /** Never sends more than this. */
  public SearchSpec maxRate(double perSecond) {
    fields.set("max_rate", SpecFields.rate(perSecond));
    return this;
  }

  /** Sets how close to the limit the answer must be. The default is 0.02. */
  public SearchSpec precision(double share) {
    fields.set("precision", SpecFields.percent(share));
    return this;
  }

  /** Sets how often a rate must miss before that is believed. The default is 2. */
  public SearchSpec tries(int count) {
    fields.set("tries", count);
    return this;
  }

  /** Sets how long each trial measures. The default is as in the plan. */
  public SearchSpec trialDuration(Duration time) {
    fields.set("duration", time);
    return this;
  }

  /** Sets how long the confirmation measures. The default is three trials. */
  public SearchSpec confirmDuration(Duration time) {
    fields.set("confirm_duration", time);
    return this;
  }

  /** Stays idle this long between two trials. The default is 1 s. */
  public SearchSpec coolDown(Duration pause) {
    fields.set("cool_down", pause);
    return this;
  }

  Search search() {
    return Search.of(plan.planBuilder(), fields.planBuilder().bind(SearchSettings.class));
  }
}

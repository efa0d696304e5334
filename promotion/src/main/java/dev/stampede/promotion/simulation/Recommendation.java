package dev.stampede.promotion.simulation;

import dev.stampede.units.Ratio;
import java.util.Comparator;
import java.util.List;

/** On one cache, the setting that writes the fewest bytes at an acceptable hit ratio. */
public record Recommendation(SimulationResult chosen, SimulationResult baseline) {
  /**
   * One recommendation for each cache of a sweep.
   *
   * @param maxLoss how far the hit ratio may fall below admit-everything's, in points
   */
  public static List<Recommendation> of(List<SimulationResult> outcomes, Ratio maxLoss) {
    return outcomes.stream()
        .filter(SimulationResult::isBaseline)
        .map(baseline -> new Recommendation(choose(outcomes, baseline, maxLoss), baseline))
        .toList();
  }

  /** The share of admit-everything's written bytes that the chosen setting spares. */
  public double writesSaved() {
    return baseline.bytesWritten() == 0
        ? 0
        : 1 - (double) chosen.bytesWritten() / baseline.bytesWritten();
  }

  /** The chosen hit ratio minus the baseline's. Keeping junk out can make it positive. */
  public double hitRatioChange() {
    return chosen.hitRatio() - baseline.hitRatio();
  }

  // Of equals the first wins, and so the baseline when a policy gains nothing.
  private static SimulationResult choose(
      List<SimulationResult> outcomes, SimulationResult baseline, Ratio maxLoss) {
    return outcomes.stream()
        .filter(outcome -> outcome.cache().equals(baseline.cache()))
        .filter(
            outcome ->
                baseline.hits() - outcome.hits() <= maxLoss.value() * baseline.totals().reads())
        .min(
            Comparator.comparingLong(SimulationResult::bytesWritten)
                .thenComparingLong(outcome -> -outcome.hits()))
        .orElse(baseline);
  }
}

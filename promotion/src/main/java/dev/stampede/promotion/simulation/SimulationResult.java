package dev.stampede.promotion.simulation;

import java.util.Map;

/**
 * What one admission did on one cache. The counts leave out the warm-up; the plugin's statistics,
 * like a real server's, do not.
 *
 * @param neverRead objects written that had no hit before they left the cache or the trace ended
 * @param keysPerSample 1 when the counts are exact, and otherwise the keys for each that was
 *     simulated
 * @param statistics the plugin's, by short name, over all rules
 * @param published those of rules with a stats id, under Traffic Server's names
 */
public record SimulationResult(
    CacheShape cache,
    Admission admission,
    RequestTotals totals,
    long hits,
    long hitBytes,
    long objectsWritten,
    long bytesWritten,
    long evictions,
    long expirations,
    long neverRead,
    long keysPerSample,
    Map<String, Long> statistics,
    Map<String, Long> published) {
  public long requests() {
    return totals.requests();
  }

  /** The share of reads that hit. */
  public double hitRatio() {
    return totals.reads() == 0 ? 0 : (double) hits / totals.reads();
  }

  public double byteHitRatio() {
    return totals.readBytes() == 0 ? 0 : (double) hitBytes / totals.readBytes();
  }

  public boolean isBaseline() {
    return admission instanceof Admission.Everything;
  }
}

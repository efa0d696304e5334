package dev.stampede.promotion.simulation;

import java.util.Map;

/**
 * What one admission did on one cache. The counts leave out the warm-up; the plugin's statistics,
 * like a real server's, do not.
 *
 * @param neverRead objects written that had no hit before they left the cache or the trace ended
 * @param statistics the plugin's, by short name, over all rules
 * @param published those of rules with a stats id, under Traffic Server's names
 */
public record SimulationResult(
    CacheShape cache,
    Admission admission,
    long requests,
    long bytes,
    long hits,
    long hitBytes,
    long objectsWritten,
    long bytesWritten,
    long evictions,
    long neverRead,
    Map<String, Long> statistics,
    Map<String, Long> published) {
  public double hitRatio() {
    return requests == 0 ? 0 : (double) hits / requests;
  }

  public double byteHitRatio() {
    return bytes == 0 ? 0 : (double) hitBytes / bytes;
  }

  public boolean isBaseline() {
    return admission instanceof Admission.Everything;
  }
}

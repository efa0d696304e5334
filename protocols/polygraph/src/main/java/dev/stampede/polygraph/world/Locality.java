package dev.stampede.polygraph.world;

import static dev.stampede.input.InputException.checkRange;

import dev.stampede.document.Default;
import dev.stampede.random.CountDistribution;

/**
 * Temporal locality: each request plans when its object is wanted again. The plan changes which
 * object a repeat takes, never how many repeats there are.
 *
 * @param distance requests from one visit to the next
 * @param delta how many requests a visit may be moved to either side
 * @param depth the longest distance that is planned
 */
public record Locality(
    CountDistribution distance, @Default("1") int delta, @Default("500000") int depth) {
  public Locality {
    checkRange("delta", delta, 0, 1_000);
    checkRange("depth", depth, 1, 10_000_000);
  }
}

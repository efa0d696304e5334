package dev.stampede.http.plan;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.random.SizeDistribution;
import dev.stampede.units.Ratio;
import dev.stampede.units.Size;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Which GETs ask for a part of their object, and for which part.
 *
 * @param offset null for anywhere in the object, or for its start in a player
 * @param length null for the rest of the object
 * @param segment makes a player, which reads the part in consecutive ranges of this size
 */
public record Ranges(
    @Default("100%") Ratio share,
    @Nullable SizeDistribution offset,
    @Nullable SizeDistribution length,
    @Nullable Size segment) {

  public Ranges {
    InputException.check(
        length == null || length.bytes().mean() >= 1, "length", "a range holds 1 byte or more.");
    InputException.check(
        segment == null || segment.bytes() >= 1, "segment", "a segment holds 1 byte or more.");
  }

  /** Draws whether a GET is one of the share. */
  public boolean applies(RandomGenerator random) {
    return random.nextDouble() < share.value();
  }

  public String describe() {
    return (share.value() < 1 ? share + " " : "")
        + (segment == null ? "as ranges" : "played in segments of " + segment)
        + (length == null ? "" : (segment == null ? " of " : " for ") + length)
        + (offset == null ? "" : " from " + offset);
  }
}

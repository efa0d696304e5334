package dev.stampede.polygraph.world;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Default;
import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Ratio;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How objects change, in whole seconds. Each object draws one cycle length and is modified once in
 * every cycle.
 *
 * @param variance how far a modification may stray from its place, as a share of half a cycle
 * @param withLastModified the share of objects that tell when they were modified
 * @param expires weighted rules for the Expires header; with none there is no such header
 * @param birthday when the first cycle starts, after 1970; left out, anywhere in one cycle
 */
public record LifeCycle(
    TimeDistribution length,
    @Default("0") Ratio variance,
    @Default("100%") Ratio withLastModified,
    @Default("[{from: next_modified}]") List<Expiry> expires,
    @Nullable TimeDistribution birthday) {

  /** An object expires some time after one of three instants. */
  public record Expiry(
      Base from, @Default("0s") TimeDistribution plus, @Default("1") double weight) {
    public Expiry {
      check(weight > 0, "weight", "a weight must be above 0.");
    }
  }

  /** The instant from which an expiry counts. */
  public enum Base {
    LAST_MODIFIED,
    NOW,
    NEXT_MODIFIED
  }
}

package dev.stampede.polygraph.world;

import static dev.stampede.input.InputException.checkRange;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.plan.SocketOptions;
import dev.stampede.random.CountDistribution;
import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Ratio;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the origin treats connections and requests.
 *
 * @param thinkTime the pause before each reply
 * @param connectionUses requests that a connection carries before it is closed; left out, no limit
 * @param idleConnectionTimeout how long an unused connection stays open; left out, for ever
 * @param acceptLimit the most connections accepted in one turn of the event loop
 * @param aborts the share of basic requests whose reply is cut short, on purpose. Robots pick them
 *     and ask for it, so that they can tell these from errors.
 * @param seed varies objects' sizes and life cycles, and the origin's own random choices
 */
public record OriginBehaviour(
    @Nullable TimeDistribution thinkTime,
    @Nullable CountDistribution connectionUses,
    @Nullable Duration idleConnectionTimeout,
    @Default("1.1") HttpVersion httpVersion,
    @Nullable Integer acceptLimit,
    @Default("0") Ratio aborts,
    @Inline SocketOptions socket,
    @Default("1") long seed) {
  public OriginBehaviour {
    if (acceptLimit != null) {
      checkRange("accept_limit", acceptLimit, 1, 1_000_000);
    }
  }
}

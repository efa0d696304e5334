package dev.stampede.promotion.simulation;

import dev.stampede.input.InputException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The simulator's input, opened.
 *
 * @param kind "plan", or the trace's format
 * @param limit the most requests to count after the warm-up
 */
public record SimulationInput(
    String name, String kind, SimulatedRequests source, long warmUp, long limit, long seed)
    implements AutoCloseable {
  /** What was simulated, given any one outcome. It refuses a sweep that counted nothing. */
  public SweepReport.Input describe(
      Routing routing, @Nullable Path remapFile, SimulationResult any, Consumer<String> warn) {
    if (any.requests() == 0) {
      throw new InputException(
              routing.unmapped() > 0
                  ? "no rule of " + remapFile + " maps any request that would be counted."
                  : "no requests are left after the warm-up.")
          .at(name);
    }
    if (routing.unmapped() > 0) {
      warn.accept(
          "requests left out because no rule of "
              + remapFile
              + " maps them: "
              + routing.unmapped()
              + ".");
    }
    if (any.totals().reads() == 0) {
      warn.accept("no request is a read, so nothing can hit.");
    }
    return new SweepReport.Input(
        name,
        kind,
        any.requests(),
        any.totals().writes(),
        any.totals().deletes(),
        any.totals().bytes(),
        warmUp,
        source.skippedLines(),
        routing.unmapped());
  }

  @Override
  public void close() {
    source.close();
  }
}

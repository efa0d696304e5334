package dev.stampede.cli.simulate;

import dev.stampede.promotion.simulation.SimulatedRequests;

/**
 * The simulator's input, opened.
 *
 * @param kind "plan", or the trace's format
 * @param limit the most requests to count after the warm-up
 */
record Requests(
    String name, String kind, SimulatedRequests source, long warmUp, long limit, long seed)
    implements AutoCloseable {
  @Override
  public void close() {
    source.close();
  }
}

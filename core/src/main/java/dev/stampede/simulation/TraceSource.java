package dev.stampede.simulation;

import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;
import java.util.List;

/** The requests of trace files, one file after another. */
public final class TraceSource implements RequestSource {
  private final List<TraceReader> traces;
  private final Routing routing;
  private final long defaultSize;
  private int current;
  private long unsized;

  /** The default size stands in where a trace records none. */
  public TraceSource(List<TraceReader> traces, Routing routing, long defaultSize) {
    this.traces = List.copyOf(traces);
    this.routing = routing;
    this.defaultSize = defaultSize;
  }

  @Override
  public boolean addNext(Batch batch) {
    while (current < traces.size()) {
      TraceRequest request = traces.get(current).next();
      if (request == null) {
        current++;
      } else if (add(request, batch)) {
        unsized += request.size().isEmpty() ? 1 : 0;
        return true;
      }
    }
    return false;
  }

  /** How many requests took the default size. */
  public long unsized() {
    return unsized;
  }

  private boolean add(TraceRequest request, Batch batch) {
    RequestKind kind = RequestKind.of(request.method(), request.status());
    return routing.add(request.url(), request.size().orElse(defaultSize), kind, batch);
  }
}

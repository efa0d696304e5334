package dev.stampede.promotion.simulation;

import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;
import dev.stampede.units.Size;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The requests of one or more traces, of which one is open at a time. */
public final class TraceSource implements SimulatedRequests {
  private final Iterator<Supplier<TraceReader>> later;
  private final Routing routing;
  private final Size defaultSize;
  private final String format;
  private final List<String> earlierWarnings = new ArrayList<>();
  private TraceReader current;
  private long earlierSkipped;
  private long unsized;

  /** Opens the first trace. The default size stands in where a trace records none. */
  public TraceSource(List<Supplier<TraceReader>> traces, Routing routing, Size defaultSize) {
    this.later = traces.iterator();
    this.routing = routing;
    this.defaultSize = defaultSize;
    this.current = later.next().get();
    this.format = current.format();
  }

  /** The first trace's format. */
  public String format() {
    return format;
  }

  @Override
  public boolean addNext(Batch batch) {
    while (true) {
      TraceRequest request = current.next();
      if (request == null ? !openNext() : add(request, batch)) {
        return request != null;
      }
    }
  }

  @Override
  public long skippedLines() {
    return earlierSkipped + current.skippedLines();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(earlierWarnings);
    current.skippedWarning().ifPresent(warnings::add);
    if (unsized > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the trace records no size for %,d requests, so each counts as %s (--object-size).",
              unsized,
              defaultSize));
    }
    return warnings;
  }

  @Override
  public void close() {
    current.close();
  }

  private boolean openNext() {
    if (!later.hasNext()) {
      return false;
    }
    earlierSkipped += current.skippedLines();
    current.skippedWarning().ifPresent(earlierWarnings::add);
    current.close();
    current = later.next().get();
    return true;
  }

  private boolean add(TraceRequest request, Batch batch) {
    unsized += request.size().isEmpty() ? 1 : 0;
    RequestEffect kind = RequestEffect.of(request.method(), request.status());
    return routing.add(request.url(), request.size().orElse(defaultSize.bytes()), kind, batch);
  }
}

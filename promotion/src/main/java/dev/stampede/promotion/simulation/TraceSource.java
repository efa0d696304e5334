package dev.stampede.promotion.simulation;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.stampede.input.InputException;
import dev.stampede.trace.TraceEntry;
import dev.stampede.trace.TraceField;
import dev.stampede.trace.TraceFindings;
import dev.stampede.trace.TraceOperation;
import dev.stampede.trace.TraceReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The requests of one or more traces, of which one is open at a time. */
public final class TraceSource implements SimulatedRequests {
  private final Iterator<Supplier<TraceReader>> later;
  private final Routing routing;
  private final TraceRules rules;
  private final long defaultLifetime;
  private final String format;
  private final List<TraceFindings> earlier = new ArrayList<>();
  private TraceReader current;
  private long earlierSkipped;
  private long unsized;
  private long repeatsLeft;
  private long micros;
  private long firstMicros;
  private boolean timed;
  private boolean timePassed;
  private boolean hasLifetimes;

  /** Opens the first trace. */
  public TraceSource(List<Supplier<TraceReader>> traces, Routing routing, TraceRules rules) {
    this.later = traces.iterator();
    this.routing = routing;
    this.rules = rules;
    this.defaultLifetime = rules.lifetime();
    this.current = checked(later.next().get());
    this.format = current.format();
  }

  /** The first trace's format. */
  public String format() {
    return format;
  }

  @Override
  public boolean addNext(Batch batch) {
    while (true) {
      if (repeatsLeft > 0) {
        repeatsLeft--;
      } else if (current.advance()) {
        repeatsLeft = current.entry().count() - 1;
      } else if (openNext()) {
        continue;
      } else {
        return false;
      }
      if (add(current.entry(), batch)) {
        return true;
      }
    }
  }

  @Override
  public long skippedLines() {
    return earlierSkipped + current.skippedLines();
  }

  @Override
  public List<String> description() {
    return findings().flatMap(each -> each.description().stream()).toList();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    findings().forEach(each -> warnings.addAll(each.warnings()));
    if (unsized > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the trace records no size for %,d requests, so each counts as %s (--object-size).",
              unsized,
              rules.objectSize()));
    }
    if (hasLifetimes && !timePassed) {
      warnings.add("no time passes in the trace, so its objects outlast their TTLs.");
    }
    return warnings;
  }

  @Override
  public void close() {
    current.close();
  }

  private Stream<TraceFindings> findings() {
    return Stream.concat(earlier.stream(), Stream.of(current.findings()));
  }

  private boolean openNext() {
    if (!later.hasNext()) {
      return false;
    }
    earlierSkipped += current.skippedLines();
    earlier.add(current.findings());
    current.close();
    current = checked(later.next().get());
    return true;
  }

  private TraceReader checked(TraceReader trace) {
    if (rules.defaultTtl() != null && !trace.has(TraceField.TIME)) {
      trace.close();
      throw new InputException(
              trace.name() + " has no times, so nothing can expire. Name them with --columns.")
          .at("--default-ttl");
    }
    return trace;
  }

  private boolean add(TraceEntry line, Batch batch) {
    if (line.hasTime()) {
      micros = line.micros();
      firstMicros = timed ? firstMicros : micros;
      timed = true;
      timePassed |= micros != firstMicros;
    }
    long lifetime = line.ttlSeconds() > 0 ? SECONDS.toMicros(line.ttlSeconds()) : defaultLifetime;
    hasLifetimes |= lifetime != Batch.FOREVER;
    batch.at(micros, lifetime);
    TraceOperation operation = line.operation();
    RequestEffect kind;
    long size;
    if (operation == null) {
      kind = RequestEffect.of(line.method(), line.status());
      size = size(line) + line.keySize();
    } else {
      // A get with a size of 0 missed when it was logged, so the trace has any set that followed.
      kind =
          RequestEffect.of(operation, rules.cacheAside() && (!line.hasSize() || line.size() > 0));
      size = kind == RequestEffect.KEY_DELETE ? 0 : size(line);
      size += kind == RequestEffect.KEY_EXTEND ? 0 : line.keySize();
    }
    if (routing.needsUrls()) {
      return routing.add(line.toRequest().url(), size, kind, batch);
    }
    batch.add(line.identity(), size, kind, 0);
    return true;
  }

  private long size(TraceEntry line) {
    if (line.hasSize()) {
      return line.size();
    }
    unsized++;
    return rules.objectSize().bytes();
  }
}

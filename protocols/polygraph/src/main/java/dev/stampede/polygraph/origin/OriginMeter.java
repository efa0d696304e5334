package dev.stampede.polygraph.origin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an origin has counted, in each phase. Any thread may call it, and none waits for another.
 */
public final class OriginMeter {
  /** What is counted, under its name in results. */
  enum Kind {
    REQUESTS(Counters.ORIGIN_REQUESTS),
    BYTES(Counters.ORIGIN_BYTES),
    NOT_MODIFIED(Counters.ORIGIN_NOT_MODIFIED),
    ERRORS(PREFIX + "errors");

    private final String counter;

    Kind(String counter) {
      this.counter = counter;
    }
  }

  /** The phase of a request that comes before the run has started. */
  static final int BEFORE_START = -1;

  private static final String PREFIX = "origin.";

  private final List<Map<Kind, LongAdder>> phases;
  private final LongAdder beforeStart = new LongAdder();
  private final LongAdder ended = new LongAdder();
  private final IdentityHashMap<LongAdder, Long> handedOver = new IdentityHashMap<>();

  OriginMeter(int phases) {
    this.phases = Stream.generate(OriginMeter::zeros).limit(phases).toList();
  }

  void add(int phase, Kind kind, long amount) {
    if (phase != BEFORE_START) {
      requireNonNull(phases.get(phase).get(kind)).add(amount);
    } else if (kind == Kind.REQUESTS) {
      beforeStart.add(amount);
    }
  }

  /** A request that was counted has had its reply, or never will. */
  void ended() {
    ended.increment();
  }

  /** See {@link RunOrigin#requestsIfIdle}. */
  OptionalLong requestsIfIdle() {
    long over = ended.sum();
    return over == total(Kind.REQUESTS) + beforeStart.sum()
        ? OptionalLong.of(over)
        : OptionalLong.empty();
  }

  /** See {@link RunOrigin#swap}. */
  synchronized List<Tally> swap() {
    List<Tally> tallies = new ArrayList<>();
    for (Map<Kind, LongAdder> phase : phases) {
      Tally tally = new Tally();
      phase.forEach((kind, count) -> tally.add(kind.counter, growth(count)));
      tallies.add(tally);
    }
    tallies.get(0).add(PREFIX + "before_start", growth(beforeStart));
    return tallies;
  }

  /** Everything so far, by the names in results without their {@code origin.}. */
  public Map<String, Long> totals() {
    Map<String, Long> totals = new LinkedHashMap<>();
    for (Kind kind : Kind.values()) {
      totals.put(kind.counter.substring(PREFIX.length()), total(kind));
    }
    return totals;
  }

  /** The same as a JSON object. */
  String json() {
    return totals().entrySet().stream()
        .map(count -> "  \"" + count.getKey() + "\": " + count.getValue())
        .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
  }

  private long total(Kind kind) {
    return phases.stream().mapToLong(phase -> requireNonNull(phase.get(kind)).sum()).sum();
  }

  private long growth(LongAdder count) {
    long now = count.sum();
    return now - requireNonNullElse(handedOver.put(count, now), 0L);
  }

  private static Map<Kind, LongAdder> zeros() {
    Map<Kind, LongAdder> zeros = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.values()) {
      zeros.put(kind, new LongAdder());
    }
    return zeros;
  }
}

package dev.stampede.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a run, or of one part of it. A hit ratio is null where the traffic has none.
 *
 * @param throughput completions a second, counted when they happened
 * @param multiGetUs the times of whole multi-gets, or null where there were none
 * @param counters everything else that was counted, such as {@code status.200} and {@code
 *     bytes_read}
 * @param examples the first case, in words, of each kind of error and of some counters
 */
public record Figures(
    double seconds,
    long scheduled,
    long completed,
    long errors,
    long unfinished,
    long unsent,
    double throughput,
    @Nullable Double hitRatio,
    @Nullable Double offeredHitRatio,
    @Nullable Double byteHitRatio,
    @Nullable Double offeredByteHitRatio,
    Latency responseUs,
    Latency serviceUs,
    Latency sendLagUs,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Latency multiGetUs,
    Map<String, Long> errorsByKind,
    Map<String, Long> counters,
    Map<String, String> examples) {

  private static final String ERROR_PREFIX = Counters.ERRORS + ".";
  private static final Set<String> OWN_FIELDS =
      Set.of(
          Counters.SCHEDULED,
          Counters.COMPLETED,
          Counters.ERRORS,
          Counters.UNFINISHED,
          Counters.UNSENT,
          Counters.SERVED);

  public static Figures of(Tally tally, double seconds) {
    return of(tally, seconds, tally.count(Counters.SCHEDULED));
  }

  /**
   * For an operation or target. A request gets those only when it is sent, so there every scheduled
   * one was sent.
   */
  static Figures ofSent(Tally tally, double seconds) {
    return of(tally, seconds, tally.accounted());
  }

  private static Figures of(Tally tally, double seconds, long scheduled) {
    Map<String, Long> errors = new TreeMap<>();
    Map<String, Long> counters = new TreeMap<>();
    Map<String, String> examples = new TreeMap<>();
    tally
        .counters()
        .forEach(
            (name, count) -> {
              if (!OWN_FIELDS.contains(name)) {
                (name.startsWith(ERROR_PREFIX) ? errors : counters).put(shortName(name), count);
              }
            });
    tally.examples().forEach((name, text) -> examples.put(shortName(name), text));
    Histogram multiGets = tally.times(Timing.MULTI_GET);
    return new Figures(
        seconds,
        scheduled,
        tally.count(Counters.COMPLETED),
        tally.count(Counters.ERRORS),
        tally.count(Counters.UNFINISHED),
        tally.count(Counters.UNSENT),
        new Metric.Throughput().of(tally, seconds).orElse(0),
        ratio(tally, HitKind.HIT_RATIO),
        ratio(tally, HitKind.OFFERED_HIT_RATIO),
        ratio(tally, HitKind.BYTE_HIT_RATIO),
        ratio(tally, HitKind.OFFERED_BYTE_HIT_RATIO),
        Latency.of(tally.times(Timing.RESPONSE)),
        Latency.of(tally.times(Timing.SERVICE)),
        Latency.of(tally.times(Timing.SEND_LAG)),
        multiGets.getTotalCount() == 0 ? null : Latency.of(multiGets),
        errors,
        counters,
        examples);
  }

  public long counter(String name) {
    return counters.getOrDefault(name, 0L);
  }

  private static String shortName(String counter) {
    return counter.startsWith(ERROR_PREFIX) ? counter.substring(ERROR_PREFIX.length()) : counter;
  }

  private static @Nullable Double ratio(Tally tally, HitKind kind) {
    OptionalDouble ratio = new Metric.HitRatio(kind).of(tally, 0);
    return ratio.isPresent() ? ratio.getAsDouble() : null;
  }
}

package dev.stampede.results;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.LatencyBlocks;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import dev.stampede.stats.TlsUse;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a run, or of one part of it. A hit ratio is null where the traffic has none.
 *
 * @param throughput completions a second, counted when they happened
 * @param offload the share of replies that the run's origin was spared; null without one, and for a
 *     part other than a phase
 * @param ownLagUs the part of the send lag that was the generator's doing. It and the times after
 *     it are null where there were none.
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
    @Nullable Double offload,
    @Nullable Double byteOffload,
    Latency responseUs,
    Latency serviceUs,
    Latency sendLagUs,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Latency ownLagUs,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Latency firstByteUs,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Latency connectUs,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Latency handshakeUs,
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
          Counters.SERVED,
          Counters.ORIGIN_REPORTS);

  public static Figures of(Tally tally, double seconds) {
    return of(tally, seconds, tally.count(Counters.SCHEDULED), always(tally, Timing.RESPONSE));
  }

  /** With confidence intervals, from the blocks of the same response times. */
  static Figures of(Tally tally, double seconds, LatencyBlocks blocks) {
    return of(
        tally,
        seconds,
        tally.count(Counters.SCHEDULED),
        Latency.of(tally.times(Timing.RESPONSE), blocks));
  }

  /**
   * For an operation or target. A request gets those only when it is sent, so there every scheduled
   * one was sent.
   */
  static Figures ofSent(Tally tally, double seconds) {
    return of(tally, seconds, tally.accounted(), always(tally, Timing.RESPONSE));
  }

  private static Figures of(Tally tally, double seconds, long scheduled, Latency response) {
    Map<String, Long> errors = new TreeMap<>();
    Map<String, Long> counters = new TreeMap<>();
    Map<String, String> examples = new TreeMap<>();
    tally
        .counters()
        .forEach(
            (name, count) -> {
              if (!OWN_FIELDS.contains(name) && !TlsUse.isCounter(name)) {
                (name.startsWith(ERROR_PREFIX) ? errors : counters).put(shortName(name), count);
              }
            });
    tally.examples().forEach((name, text) -> examples.put(shortName(name), text));

    return new Figures(
        seconds,
        scheduled,
        tally.count(Counters.COMPLETED),
        tally.count(Counters.ERRORS),
        tally.count(Counters.UNFINISHED),
        tally.count(Counters.UNSENT),
        new Metric.Throughput().of(tally, seconds).orElse(0),
        share(tally, new Metric.HitRatio(HitKind.HIT_RATIO)),
        share(tally, new Metric.HitRatio(HitKind.OFFERED_HIT_RATIO)),
        share(tally, new Metric.HitRatio(HitKind.BYTE_HIT_RATIO)),
        share(tally, new Metric.HitRatio(HitKind.OFFERED_BYTE_HIT_RATIO)),
        share(tally, new Metric.Offload(false)),
        share(tally, new Metric.Offload(true)),
        response,
        always(tally, Timing.SERVICE),
        always(tally, Timing.SEND_LAG),
        Latency.ifAny(tally, Timing.OWN_LAG),
        Latency.ifAny(tally, Timing.FIRST_BYTE),
        Latency.ifAny(tally, Timing.CONNECT),
        Latency.ifAny(tally, Timing.HANDSHAKE),
        Latency.ifAny(tally, Timing.MULTI_GET),
        errors,
        counters,
        examples);
  }

  public long counter(String name) {
    return counters.getOrDefault(name, 0L);
  }

  /** Bits read a second, or null where bytes are not counted, as for an operation. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public @Nullable Double readBitsPerSecond() {
    return bitRate(Counters.BYTES_READ);
  }

  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public @Nullable Double writtenBitsPerSecond() {
    return bitRate(Counters.BYTES_WRITTEN);
  }

  /** The share of the requests sent that failed or had no reply, which no hit ratio takes in. */
  public double failedShare() {
    return (errors + unfinished) / (double) Math.max(1, completed + errors + unfinished);
  }

  private @Nullable Double bitRate(String bytes) {
    return seconds > 0 && counter(bytes) > 0 ? 8.0 * counter(bytes) / seconds : null;
  }

  private static Latency always(Tally tally, Timing timing) {
    return requireNonNullElse(Latency.ifAny(tally, timing), Latency.NONE);
  }

  private static String shortName(String counter) {
    return counter.startsWith(ERROR_PREFIX) ? counter.substring(ERROR_PREFIX.length()) : counter;
  }

  private static @Nullable Double share(Tally tally, Metric metric) {
    OptionalDouble ratio = metric.of(tally, 0);
    return ratio.isPresent() ? ratio.getAsDouble() : null;
  }
}

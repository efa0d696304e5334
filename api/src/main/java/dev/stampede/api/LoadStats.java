package dev.stampede.api;

import dev.stampede.results.Figures;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The figures of a run, or of one part of it. Over a run or a phase, {@code scheduled = completed +
 * errors + unfinished + unsent}.
 */
public final class LoadStats {
  private final Figures figures;

  LoadStats(Figures figures) {
    this.figures = figures;
  }

  /** The time that the figures cover. */
  public Duration duration() {
    return Duration.ofNanos(Math.round(figures.seconds() * 1e9));
  }

  /** The requests that fell due. */
  public long scheduled() {
    return figures.scheduled();
  }

  /** The requests that succeeded. */
  public long completed() {
    return figures.completed();
  }

  /** The requests that failed, timeouts and error replies included. */
  public long errors() {
    return figures.errors();
  }

  /** The requests that had no reply when the run ended. */
  public long unfinished() {
    return figures.unfinished();
  }

  /** The requests that fell due and were never sent. */
  public long unsent() {
    return figures.unsent();
  }

  /** Completed requests a second. */
  public double throughput() {
    return figures.throughput();
  }

  /** The share of hits. It is empty where the traffic has none, or the replies do not tell. */
  public OptionalDouble hitRatio() {
    return Optionals.of(figures.hitRatio());
  }

  /** The share of hits that a perfect cache would have had, where the traffic says so. */
  public OptionalDouble offeredHitRatio() {
    return Optionals.of(figures.offeredHitRatio());
  }

  /** The share of bytes that came in hits, where that is known. */
  public OptionalDouble byteHitRatio() {
    return Optionals.of(figures.byteHitRatio());
  }

  /** The time from when a request fell due to its end. It is empty when none ended. */
  public Optional<LatencyStats> responseTime() {
    return LatencyStats.of(figures.responseUs());
  }

  /** The time from a request's send to its end. It is empty when none ended. */
  public Optional<LatencyStats> serviceTime() {
    return LatencyStats.of(figures.serviceUs());
  }

  /** The time that a request waited inside the generator. It is empty when none was timed. */
  public Optional<LatencyStats> sendLag() {
    return LatencyStats.of(figures.sendLagUs());
  }

  /** The part of the send lag that was the generator's doing. It is empty without a rate. */
  public Optional<LatencyStats> ownLag() {
    return LatencyStats.of(figures.ownLagUs());
  }

  /**
   * The time from when a request fell due to its reply's first byte, where the protocol times that.
   */
  public Optional<LatencyStats> firstByteTime() {
    return LatencyStats.of(figures.firstByteUs());
  }

  /** The time to establish a connection. It is empty when none was made in this part of the run. */
  public Optional<LatencyStats> connectTime() {
    return LatencyStats.of(figures.connectUs());
  }

  /** The time of a TLS handshake. It is empty when none was made in this part of the run. */
  public Optional<LatencyStats> handshakeTime() {
    return LatencyStats.of(figures.handshakeUs());
  }

  /** The share of replies that the origin was spared, for a run that has one or a phase of it. */
  public OptionalDouble offload() {
    return Optionals.of(figures.offload());
  }

  /** The same for the bytes of bodies. */
  public OptionalDouble byteOffload() {
    return Optionals.of(figures.byteOffload());
  }

  /**
   * Bits read a second. It is empty for a part that shares its connections, such as an operation.
   */
  public OptionalDouble readBitsPerSecond() {
    return Optionals.of(figures.readBitsPerSecond());
  }

  /** Bits written a second, likewise. */
  public OptionalDouble writtenBitsPerSecond() {
    return Optionals.of(figures.writtenBitsPerSecond());
  }

  /** The errors by kind, such as {@code timeout}. */
  public Map<String, Long> errorsByKind() {
    return Collections.unmodifiableMap(figures.errorsByKind());
  }

  /** All else that was counted, such as {@code status.200} and {@code bytes_read}. */
  public Map<String, Long> counters() {
    return Collections.unmodifiableMap(figures.counters());
  }

  @Override
  public String toString() {
    return completed()
        + " completed, "
        + errors()
        + " errors"
        + responseTime().map(times -> ", " + times).orElse("");
  }
}

package dev.stampede.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import org.jspecify.annotations.Nullable;

/** How long connections took to make over all phases, as most are made before the measured ones. */
public record ConnectionTimes(
    Latency connectUs, @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Latency handshakeUs) {
  /** Null where none was timed. */
  static @Nullable ConnectionTimes of(Tally everything) {
    Latency connect = Latency.ifAny(everything, Timing.CONNECT);
    return connect == null
        ? null
        : new ConnectionTimes(connect, Latency.ifAny(everything, Timing.HANDSHAKE));
  }
}

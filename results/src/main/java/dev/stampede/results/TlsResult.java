package dev.stampede.results;

import dev.stampede.stats.Tally;
import dev.stampede.stats.TlsUse;
import dev.stampede.text.NumberText;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The TLS handshakes of all phases, and what they agreed on, the most used first. */
public record TlsResult(long fullHandshakes, long resumedHandshakes, List<TlsUse> sessions) {
  /** Null without TLS. */
  static @Nullable TlsResult of(Tally everything) {
    List<TlsUse> sessions = TlsUse.of(everything);
    return sessions.isEmpty()
        ? null
        : new TlsResult(everything.count(TlsUse.FULL), everything.count(TlsUse.RESUMED), sessions);
  }

  /**
   * As in {@code TLSv1.3 TLS_AES_128_GCM_SHA256 (boringssl); 16 full and 984 resumed handshakes}.
   */
  public String describe() {
    return sessions.stream()
            .map(each -> each.version() + " " + each.cipher() + " (" + each.engine() + ")")
            .collect(Collectors.joining(", "))
        + "; "
        + NumberText.number(fullHandshakes)
        + " full and "
        + NumberText.number(resumedHandshakes)
        + " resumed handshakes";
  }
}

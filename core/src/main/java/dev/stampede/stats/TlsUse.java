package dev.stampede.stats;

import java.util.Comparator;
import java.util.List;

/**
 * How many handshakes agreed on one version and cipher. Each kind is a counter of its own, so that
 * they add up over loops and nodes like any other.
 *
 * @param cipher its IANA name
 * @param engine {@code boringssl} or {@code jdk}
 */
public record TlsUse(String version, String cipher, String engine, long handshakes) {
  /** Handshakes in which the server showed its certificate. */
  public static final String FULL = "tls.full_handshakes";

  /** Handshakes that took up an earlier session. */
  public static final String RESUMED = "tls.resumed_handshakes";

  private static final String PREFIX = "tls.session/";

  /** The name under which such handshakes are counted. */
  public static String counter(String version, String cipher, String engine) {
    return PREFIX + version + "/" + cipher + "/" + engine;
  }

  /** Whether a name is one that {@link #counter} makes. */
  public static boolean isCounter(String name) {
    return name.startsWith(PREFIX) && name.split("/", -1).length == 4;
  }

  /** The kinds in a tally, the most used first. */
  public static List<TlsUse> of(Tally tally) {
    return tally.counters().entrySet().stream()
        .filter(counter -> isCounter(counter.getKey()))
        .map(counter -> of(counter.getKey().split("/", -1), counter.getValue()))
        .sorted(Comparator.comparingLong(TlsUse::handshakes).reversed())
        .toList();
  }

  private static TlsUse of(String[] name, long handshakes) {
    return new TlsUse(name[1], name[2], name[3], handshakes);
  }
}

package dev.stampede.plan;

import dev.stampede.units.Endpoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fields that a {@link Protocol} adds to each entry of {@code target_counters}. All are optional,
 * and an entry fills those of one protocol. The record also implements {@code
 * CounterReaderFactory}.
 */
public interface CounterAddress {
  /** The records of all protocols, for the binder. */
  static List<Class<? extends CounterAddress>> variants() {
    return Protocols.collect(Protocol::counterAddresses);
  }

  /** The field that holds the address. */
  String key();

  /** Where the counters are, or null when the entry is of another protocol or names no server. */
  @Nullable Endpoint endpoint();

  /** Whether the entry is of this kind. */
  default boolean given() {
    return endpoint() != null;
  }

  /** Whether a reading runs a program, which a standing cluster never does. */
  default boolean runsCommand() {
    return false;
  }

  /** The same for people. */
  String describe();

  /** Whether TLS settings would be used. */
  default boolean takesTls() {
    return true;
  }
}

package dev.stampede.driver;

import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Load that a node sends to a stub of its own on loopback, so that loading and compiling a
 * workload's request path does not pass for the target's latency. Each client has one request in
 * flight. Scripts whose sections are equal warm the same path, and a JVM runs only one of them.
 */
public interface WarmupScript {
  /** A server that a protocol brings for its warm-up. */
  record Server(Endpoint address, Runnable stop) {}

  /** The workload's section, by its key, as a plan would have it. */
  Map<String, Object> section(Endpoint stub);

  /**
   * Writes a plausible reply to the request in the first bytes of an array. Several threads may
   * call it at once.
   */
  default void reply(byte[] request, int length, ByteArrayOutputStream reply) {}

  /** Starts a server, where replies from {@link #reply} would not do. */
  default @Nullable Server server() {
    return null;
  }

  /**
   * Whether the stub speaks TLS. It agrees to the first protocol offered in ALPN, and its
   * certificate cannot be verified.
   */
  default boolean tls() {
    return false;
  }

  /** Whether the stub also answers datagrams, on the same port number. */
  default boolean datagrams() {
    return false;
  }

  /** As {@link #reply}, for a datagram. */
  default void replyToDatagram(byte[] request, int length, ByteArrayOutputStream reply) {}
}

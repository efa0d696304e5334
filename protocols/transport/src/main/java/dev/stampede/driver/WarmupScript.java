package dev.stampede.driver;

import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.util.Map;

/**
 * A moment of load that a node sends to a stub of its own on loopback, so that loading and
 * compiling a protocol's request path does not pass for the target's latency. It runs once in a JVM
 * for each class, with one client and one request in flight.
 */
public interface WarmupScript {
  /** The workload's section, by its key, as a plan would have it. */
  Map<String, Object> section(Endpoint stub);

  /** Writes a plausible reply to the request in the first bytes of an array. */
  void reply(byte[] request, int length, ByteArrayOutputStream reply);
}

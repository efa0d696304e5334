package dev.stampede.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A node in a run. Its transport is empty until it has prepared.
 *
 * @param handler {@code own_ring}, {@code netty} or {@code mixed}; null until it has had a socket
 * @param fallback why it used anything but Stampede's own ring, unless the plan asked for that
 */
public record Participant(
    String name,
    String transport,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String handler,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String fallback,
    int threads,
    boolean lost) {

  public Participant(String name, String transport, int threads, boolean lost) {
    this(name, transport, null, null, threads, lost);
  }
}

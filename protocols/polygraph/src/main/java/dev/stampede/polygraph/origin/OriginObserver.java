package dev.stampede.polygraph.origin;

/**
 * Hears what an {@link Origin} does. Its event loops call it, so it must be thread-safe and quick.
 */
public interface OriginObserver {
  /** Hears nothing. */
  OriginObserver NONE = new OriginObserver() {};

  default void opened() {}

  default void closed() {}

  default void received(int bytes) {}

  /** A reply of this many bytes was handed to its socket, this long after its request came. */
  default void replied(long nanos, long bytes) {}

  /** A request was refused, or its client left before the reply. */
  default void failed(String cause, boolean refused) {}

  /** Whether to call {@link #exchanged}, which costs two strings a request. */
  default boolean wantsHeads() {
    return false;
  }

  default void exchanged(String requestHead, String replyHead, boolean refused) {}
}

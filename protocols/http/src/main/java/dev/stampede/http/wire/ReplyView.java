package dev.stampede.http.wire;

/**
 * What is known of the latest reply on a connection, whatever its framing. It is reused, and holds
 * only during the call that it is passed to.
 */
public interface ReplyView {
  int status();

  /** The bytes of its body so far. */
  long bodyBytes();

  /** Whether its head has come, and more of its body is due. */
  boolean inBody();
}

package dev.stampede.transport;

import io.netty.buffer.ByteBuf;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * The client's side of one TLS connection, with no socket. It keeps any part of a record until the
 * rest arrives. Only one thread may touch it.
 */
interface TlsEngine {
  /** The most plain text in a record. */
  int RECORD_BYTES = 16 << 10;

  /** What {@link #decrypt} gives once the server has sent close_notify. */
  int CLOSED = -1;

  /** Makes the engines for one address of a target, which share its sessions. Thread-safe. */
  interface Factory {
    TlsEngine newEngine(Output output);
  }

  /** Takes what an engine has to send. */
  interface Output {
    /** A direct buffer to append to, with room for this many bytes. */
    ByteBuf room(int bytes);
  }

  /**
   * What a handshake agreed on.
   *
   * @param protocol what the server chose by ALPN, if anything
   */
  record Session(
      String version, String cipher, String engine, boolean resumed, @Nullable String protocol) {}

  /**
   * Begins or goes on with the handshake.
   *
   * @return null while it needs more input. Otherwise what is left unread is for {@link #decrypt}.
   */
  @Nullable Session handshake(ByteBuf in) throws SSLException;

  /**
   * Appends the next record's text to a direct buffer with room for two records.
   *
   * @return its length; 0 once all the input has been taken; or {@link #CLOSED}
   */
  int decrypt(ByteBuf in, ByteBuf plain) throws SSLException;

  /** Takes all of a direct buffer. */
  void encrypt(ByteBuf plain) throws SSLException;

  /** Sends close_notify. */
  void shutDown();

  /** Frees it. Nothing may be called afterwards. */
  void release();
}

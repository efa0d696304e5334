package dev.stampede.transport;

import io.netty.buffer.ByteBuf;
import io.netty.internal.tcnative.Buffer;
import io.netty.internal.tcnative.SSL;
import java.nio.ByteBuffer;
import java.util.Locale;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * One connection in BoringSSL, which is handed the addresses of our buffers. A record takes three
 * native calls each way, and no object. Netty's SSLEngine around the same calls makes several.
 */
final class BoringSslEngine implements TlsEngine {
  /** Room for what BoringSSL sends while it reads. A longer flight is fetched in parts. */
  private static final int QUEUE_BYTES = 2 << 10;

  /** More than a record's header, nonce, padding and tag, in any cipher that is offered. */
  private static final int RECORD_OVERHEAD = 128;

  /** Keeps the context from being freed before this connection. */
  private final BoringSslContext context;

  private final Output output;
  private final long ssl;
  private final long bio;

  BoringSslEngine(BoringSslContext context, long ssl, Output output) {
    this.context = context;
    this.output = output;
    this.ssl = ssl;
    this.bio = SSL.bioNewByteBuffer(ssl, QUEUE_BYTES);
  }

  @Override
  public @Nullable Session handshake(ByteBuf in) throws SSLException {
    while (true) {
      readFrom(in);
      int result = SSL.doHandshake(ssl);
      skipTaken(in);
      int error = result == 1 ? SSL.SSL_ERROR_NONE : SSL.getError(ssl, result);
      sendQueued();
      if (error == SSL.SSL_ERROR_NONE) {
        context.proven = true;
        return session();
      } else if (error == SSL.SSL_ERROR_WANT_READ) {
        return null;
      } else if (error != SSL.SSL_ERROR_WANT_WRITE) {
        throw failure();
      }
    }
  }

  /**
   * BoringSSL reads no further than the record in hand, so with no input it has nothing to give.
   */
  @Override
  public int decrypt(ByteBuf in, ByteBuf plain) throws SSLException {
    int error = in.isReadable() ? SSL.SSL_ERROR_WANT_WRITE : SSL.SSL_ERROR_WANT_READ;
    while (error == SSL.SSL_ERROR_WANT_WRITE) {
      readFrom(in);
      int length = SSL.readFromSSL(ssl, address(plain, plain.writerIndex()), plain.writableBytes());
      skipTaken(in);
      if (length > 0) {
        plain.writerIndex(plain.writerIndex() + length);
        return length;
      }
      error = SSL.getError(ssl, length);
      // The server may be renegotiating.
      sendQueued();
    }
    if (error == SSL.SSL_ERROR_WANT_READ) {
      return 0;
    } else if (error == SSL.SSL_ERROR_ZERO_RETURN) {
      return CLOSED;
    }
    throw failure();
  }

  @Override
  public void encrypt(ByteBuf plain) throws SSLException {
    while (plain.isReadable()) {
      int length = Math.min(plain.readableBytes(), 4 * RECORD_BYTES);
      ByteBuf out = writeTo(length + (1 + length / RECORD_BYTES) * RECORD_OVERHEAD);
      int taken = SSL.writeToSSL(ssl, address(plain, plain.readerIndex()), length);
      keepWritten(out);
      if (taken > 0) {
        plain.skipBytes(taken);
      } else if (SSL.getError(ssl, taken) != SSL.SSL_ERROR_WANT_WRITE) {
        throw failure();
      }
    }
  }

  @Override
  public void shutDown() {
    ByteBuf out = writeTo(RECORD_OVERHEAD);
    SSL.shutdownSSL(ssl);
    keepWritten(out);
  }

  @Override
  public void release() {
    SSL.freeSSL(ssl);
  }

  /** Where a byte of a direct buffer lies. */
  static long address(ByteBuf direct, int index) {
    if (direct.hasMemoryAddress()) {
      return direct.memoryAddress() + index;
    }
    ByteBuffer view = direct.nioBuffer(index, 1);
    return Buffer.address(view) + view.position();
  }

  private Session session() {
    String protocol = SSL.getAlpnSelected(ssl);
    return new Session(
        SSL.getVersion(ssl),
        BoringSslContext.ianaName(SSL.getCipherForSSL(ssl)),
        "boringssl",
        SSL.isSessionReused(ssl),
        protocol == null || protocol.isEmpty() ? null : protocol);
  }

  private void readFrom(ByteBuf in) {
    if (in.isReadable()) {
      SSL.bioSetByteBuffer(bio, address(in, in.readerIndex()), in.readableBytes(), false);
    } else {
      SSL.bioClearByteBuffer(bio);
    }
  }

  private void skipTaken(ByteBuf in) {
    in.readerIndex(in.writerIndex() - SSL.bioLengthByteBuffer(bio));
  }

  private ByteBuf writeTo(int bytes) {
    ByteBuf out = output.room(bytes);
    SSL.bioSetByteBuffer(bio, address(out, out.writerIndex()), out.writableBytes(), true);
    return out;
  }

  private void keepWritten(ByteBuf out) {
    out.writerIndex(out.capacity() - SSL.bioLengthByteBuffer(bio));
  }

  private void sendQueued() {
    int queued = SSL.bioLengthNonApplication(bio);
    if (queued > 0) {
      ByteBuf out = writeTo(queued);
      SSL.bioFlushByteBuffer(bio);
      keepWritten(out);
    }
  }

  /** Words an error such as {@code error:…:TLSV1_ALERT_UNKNOWN_CA} as the JDK does. */
  private SSLException failure() {
    String reason =
        SSL.getErrorString(SSL.getLastErrorNumber())
            .replaceFirst(".*:", "")
            .toLowerCase(Locale.ROOT);
    SSL.clearError();
    if (reason.equals("certificate_verify_failed")) {
      return new SSLException(reason, context.lastRejection());
    } else if (reason.equals("handshake_failure_on_client_hello")) {
      reason = "tlsv1_alert_handshake_failure";
    }
    String alert = reason.replaceFirst("^(tlsv1|sslv3)_(alert_)?", "");
    return new SSLException(
        alert.equals(reason) ? reason.replace('_', ' ') : "Received fatal alert: " + alert);
  }
}

package dev.stampede.transport;

import static javax.net.ssl.SSLEngineResult.HandshakeStatus.NEED_TASK;
import static javax.net.ssl.SSLEngineResult.HandshakeStatus.NEED_WRAP;
import static javax.net.ssl.SSLEngineResult.HandshakeStatus.NOT_HANDSHAKING;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** One connection in the JDK's own TLS, for where BoringSSL does not load or will not do. */
final class JdkTlsEngine implements TlsEngine {
  /** The JDK wants room for the longest record whatever it writes, and works quickest on arrays. */
  private static final ThreadLocal<ByteBuffer> SCRATCH =
      ThreadLocal.withInitial(() -> ByteBuffer.allocate(3 * RECORD_BYTES));

  private final SSLEngine engine;
  private final Output output;
  private final ByteBuffer scratch = SCRATCH.get();
  private ByteBuf unread = Unpooled.EMPTY_BUFFER;
  private boolean begun;
  private boolean sawCertificate;

  JdkTlsEngine(SSLEngine engine, Output output) {
    this.engine = engine;
    this.output = output;
  }

  @Override
  public @Nullable Session handshake(ByteBuf in) throws SSLException {
    if (!begun) {
      begun = true;
      engine.beginHandshake();
    }
    keep(in);
    long seen = JdkTlsContext.certificatesSeen();
    respond();
    while (engine.getHandshakeStatus() != NOT_HANDSHAKING && unwrap()) {
      respond();
    }
    sawCertificate |= JdkTlsContext.certificatesSeen() > seen;
    if (engine.isInboundDone()) {
      throw new SSLException("the connection was closed");
    } else if (engine.getHandshakeStatus() != NOT_HANDSHAKING) {
      return null;
    }
    SSLSession session = engine.getSession();
    String protocol = engine.getApplicationProtocol();
    return new Session(
        session.getProtocol(),
        session.getCipherSuite(),
        "jdk",
        !sawCertificate,
        protocol == null || protocol.isEmpty() ? null : protocol);
  }

  @Override
  public int decrypt(ByteBuf in, ByteBuf plain) throws SSLException {
    keep(in);
    while (!engine.isInboundDone() && unwrap()) {
      int length = scratch.position();
      plain.writeBytes(scratch.flip());
      respond();
      if (length > 0) {
        return length;
      }
    }
    return engine.isInboundDone() ? CLOSED : 0;
  }

  @Override
  public void encrypt(ByteBuf plain) throws SSLException {
    ByteBuffer text = plain.nioBuffer();
    while (text.hasRemaining()) {
      if (!wrap(text)) {
        throw new SSLException("the server is renegotiating, or has closed the session");
      }
    }
    plain.skipBytes(plain.readableBytes());
  }

  @Override
  public void shutDown() {
    engine.closeOutbound();
    try {
      respond();
    } catch (SSLException e) {
      // The socket is closed next in any case.
    }
  }

  @Override
  public void release() {
    unread.release();
  }

  private void keep(ByteBuf in) {
    if (unread.isReadable() && in.isReadable()) {
      unread.discardReadBytes().writeBytes(in);
    } else if (in.isReadable()) {
      unread.release();
      unread = ByteBufAllocator.DEFAULT.heapBuffer(in.readableBytes()).writeBytes(in);
    }
  }

  /** Reads one record into the scratch buffer, and says whether there was one. */
  private boolean unwrap() throws SSLException {
    if (!unread.isReadable()) {
      unread.release();
      unread = Unpooled.EMPTY_BUFFER;
      return false;
    }
    SSLEngineResult result = engine.unwrap(unread.nioBuffer(), scratch.clear());
    unread.skipBytes(result.bytesConsumed());
    return result.bytesConsumed() > 0;
  }

  /** Writes one record, and says whether there was one. */
  private boolean wrap(ByteBuffer text) throws SSLException {
    int length = engine.wrap(text, scratch.clear()).bytesProduced();
    if (length > 0) {
      output.room(length).writeBytes(scratch.flip());
    }
    return length > 0;
  }

  /** Does all that the engine can without more input. */
  private void respond() throws SSLException {
    while (true) {
      if (engine.getHandshakeStatus() == NEED_TASK) {
        engine.getDelegatedTask().run();
      } else if (engine.getHandshakeStatus() != NEED_WRAP || !wrap(ByteBuffer.allocate(0))) {
        return;
      }
    }
  }
}

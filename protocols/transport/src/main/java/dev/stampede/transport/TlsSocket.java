package dev.stampede.transport;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.util.concurrent.FastThreadLocal;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * TLS over another socket of any kind. Requests are encrypted into the loop's send buffers, and
 * each record of a reply is decrypted into one buffer that the loop's sockets share.
 */
final class TlsSocket extends ClientSocket {
  // The content types that a server's first record can have.
  private static final int ALERT = 21;
  private static final int HANDSHAKE = 22;

  private static final FastThreadLocal<ByteBuf> PLAIN =
      new FastThreadLocal<>() {
        @Override
        protected ByteBuf initialValue() {
          return Unpooled.wrappedBuffer(ByteBuffer.allocateDirect(3 * TlsEngine.RECORD_BYTES));
        }
      };

  private enum State {
    CONNECTING,
    AWAITING_HELLO,
    HANDSHAKING,
    OPEN,
    /** The stream has ended or broken, so nothing more is sent or read. */
    OVER
  }

  private final Destination destination;
  private final TlsClient tls;
  private final ClientSocket wire;
  private final Alarm timeout;
  private final ByteBuf plain = PLAIN.get();
  private State state = State.CONNECTING;
  private @Nullable SocketAddress remote;
  private TlsEngine.@Nullable Factory engines;
  private @Nullable TlsEngine engine;
  private @Nullable ByteBuf out;
  private ByteBuf arrived = Unpooled.EMPTY_BUFFER;
  private int timeoutMillis;

  TlsSocket(
      IoLoop loop,
      Destination destination,
      TlsClient tls,
      @Nullable SocketOptions stream,
      Events events) {
    super(loop, events);
    this.destination = destination;
    this.tls = tls;
    this.wire = plain(destination, stream, loop, new WireEvents());
    this.timeout =
        loop.timeout(
            () -> fail(new SSLException("handshake timed out after " + timeoutMillis + "ms")));
  }

  @Override
  void connect(SocketAddress remote, @Nullable InetSocketAddress local, int timeoutMillis) {
    this.remote = remote;
    this.timeoutMillis = timeoutMillis;
    wire.connect(remote, local, timeoutMillis);
  }

  @Override
  void write(ByteBuf buffer) {
    ByteBuf direct = buffer;
    if (!buffer.isDirect() || buffer.nioBufferCount() != 1) {
      direct = loop.sendBuffer(buffer.readableBytes()).writeBytes(buffer);
      buffer.release();
    }
    try {
      if (state == State.OPEN) {
        requireNonNull(engine).encrypt(direct);
      }
    } catch (SSLException e) {
      state = State.OVER;
      later(() -> events.broke(e));
    } finally {
      direct.release();
    }
  }

  @Override
  void flush() {
    seal();
    wire.flush();
  }

  @Override
  void close() {
    if (closed) {
      return;
    }
    closed = true;
    timeout.cancel();
    if (engine != null) {
      // With records still unread, the server has said goodbye itself or is being cut off.
      if (state == State.OPEN && !arrived.isReadable()) {
        engine.shutDown();
      }
      engine.release();
      engine = null;
      flush();
    }
    state = State.OVER;
    wire.close();
  }

  private ByteBuf room(int bytes) {
    ByteBuf buffer = out;
    if (buffer == null || buffer.writableBytes() < bytes) {
      seal();
      buffer = loop.sendBuffer(bytes);
      out = buffer;
    }
    return buffer;
  }

  private void seal() {
    if (out != null && out.isReadable()) {
      wire.write(out);
    } else if (out != null) {
      out.release();
    }
    out = null;
  }

  private void advance(ByteBuf in) {
    arrived = in;
    try {
      if (state != State.OPEN) {
        shakeHands(in);
      }
      deliver(in);
      if (out != null) {
        flush();
      }
    } catch (SSLException e) {
      fail(e);
    } finally {
      arrived = Unpooled.EMPTY_BUFFER;
    }
  }

  private void shakeHands(ByteBuf in) throws SSLException {
    if (state != State.HANDSHAKING && in.isReadable()) {
      int type = in.getByte(in.readerIndex());
      if (state == State.CONNECTING || (type != HANDSHAKE && type != ALERT)) {
        throw new NotSslRecordException();
      }
      state = State.HANDSHAKING;
    }
    TlsEngine.Session session = requireNonNull(engine).handshake(in);
    if (session != null) {
      state = State.OPEN;
      timeout.cancel();
      events.secured(session);
      events.established();
    }
  }

  private void deliver(ByteBuf in) throws SSLException {
    while (state == State.OPEN) {
      int length = requireNonNull(engine).decrypt(in, plain.clear());
      if (length == 0) {
        return;
      } else if (length == TlsEngine.CLOSED) {
        state = State.OVER;
        events.ended();
      } else {
        events.received(plain);
      }
    }
  }

  private void fail(Throwable cause) {
    State was = state;
    state = State.OVER;
    if (was == State.OPEN) {
      events.broke(cause);
    } else if (was == State.HANDSHAKING
        && tls.fallsBack(requireNonNull(remote), requireNonNull(engines), cause)) {
      events.tryAgain();
    } else if (was != State.OVER) {
      events.refused(SocketFailures.ofHandshake(cause, destination.endpoint()));
    }
  }

  private final class WireEvents implements Events {
    @Override
    public void established() {
      events.handshaking();
      state = State.AWAITING_HELLO;
      engines = tls.engines(requireNonNull(remote));
      engine = engines.newEngine(TlsSocket.this::room);
      timeout.set(loop.now() + timeoutMillis * 1_000_000L);
      advance(Unpooled.EMPTY_BUFFER);
    }

    @Override
    public void unreachable(Throwable cause) {
      events.unreachable(cause);
    }

    @Override
    public void received(ByteBuf in) {
      if (state != State.OVER) {
        advance(in);
      }
    }

    /** Anyone on the path could have cut the stream here. */
    @Override
    public void ended() {
      if (state == State.OPEN) {
        state = State.OVER;
        events.cut();
      } else {
        fail(new SSLException("the connection was closed"));
      }
    }

    @Override
    public void broke(Throwable cause) {
      fail(cause);
    }

    @Override
    public void refused(Failure failure) {
      events.refused(failure);
    }
  }
}

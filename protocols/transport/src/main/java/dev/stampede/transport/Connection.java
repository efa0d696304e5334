package dev.stampede.transport;

import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.TlsUse;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * A client's connection to one target, which can be opened again after it closes. What a turn
 * writes is flushed once, at its end. The listener is never called from within a call to this
 * class. Only the loop's thread may touch it.
 */
public final class Connection implements ByteStream {
  /** Hears what happens to a connection. */
  public interface Listener {
    /** The connection is established, and secured if the target uses TLS. */
    void opened();

    /**
     * Bytes arrived. Any left unread are offered again ahead of the next, so the listener must
     * bound them.
     */
    void received(ByteBuf in);

    /**
     * The connection ended or could not be made, and what it had not sent is gone. {@link #close}
     * does not cause this.
     *
     * @param orderly whether the target ended its stream in the normal way
     */
    void closed(Failure failure, boolean orderly);
  }

  private final IoLoop loop;
  private final Destination destination;
  private final int timeoutMillis;
  private final SocketCounts counts;
  private final Listener listener;
  private final IoLoop.Deferred flushing;
  private final ArrayDeque<ByteBuf> unsent = new ArrayDeque<>(2);
  private @Nullable ByteBuf out;
  private @Nullable Attempt current;
  private SocketOptions options = SocketOptions.DEFAULT;
  private @Nullable InetSocketAddress local;
  private int address;

  /**
   * Makes a closed connection.
   *
   * @param spread picks which of the target's addresses is tried first; the others follow in turn
   * @param timeout how long connecting, and then the TLS handshake, may take
   */
  public Connection(
      IoLoop loop,
      Destination destination,
      int spread,
      Duration timeout,
      SocketCounts counts,
      Listener listener) {
    this.loop = loop;
    this.destination = destination;
    this.address = Math.floorMod(spread, destination.addresses().size());
    // The addresses share the time, so that a silent one leaves some for the next.
    this.timeoutMillis =
        (int)
            Math.max(
                1,
                Math.min(Integer.MAX_VALUE, timeout.toMillis() / destination.addresses().size()));
    this.counts = counts;
    this.listener = listener;
    this.flushing = loop.deferred(this::flush);
  }

  @Override
  public Endpoint target() {
    return destination.endpoint();
  }

  @Override
  public boolean isOpen() {
    return current != null && current.established;
  }

  @Override
  public @Nullable String applicationProtocol() {
    return current == null || current.session == null ? null : current.session.protocol();
  }

  @Override
  public void setUp(SocketOptions options, @Nullable InetSocketAddress local) {
    this.options = options;
    this.local = local;
  }

  @Override
  public void open() {
    if (current == null) {
      dial(destination.addresses().size());
    }
  }

  @Override
  public ByteBuf out(int bytes) {
    ByteBuf buffer = out;
    if (buffer == null || buffer.maxFastWritableBytes() < bytes) {
      // Each further buffer of a turn is larger, so that a deep pipeline needs few.
      int size = buffer == null ? bytes : Math.max(bytes, Math.min(1 << 16, 4 * buffer.capacity()));
      seal();
      buffer = loop.sendBuffer(size);
      out = buffer;
    }
    open();
    flushing.request();
    return buffer;
  }

  @Override
  public void write(ByteBuf buffer) {
    seal();
    unsent.add(buffer);
    open();
    flushing.request();
  }

  @Override
  public void close() {
    seal();
    for (ByteBuf buffer = unsent.poll(); buffer != null; buffer = unsent.poll()) {
      buffer.release();
    }
    if (current != null) {
      Attempt ending = current;
      current = null;
      ending.abandon();
    }
  }

  private void seal() {
    if (out != null) {
      unsent.add(out);
      out = null;
    }
  }

  private void dial(int addressesLeft) {
    current = new Attempt(addressesLeft);
    current.socket.connect(destination.addresses().get(address), local, timeoutMillis);
  }

  private void flush() {
    Attempt attempt = current;
    if (attempt != null && attempt.established) {
      seal();
      for (ByteBuf buffer = unsent.poll(); buffer != null; buffer = unsent.poll()) {
        counts.written(buffer.readableBytes());
        attempt.socket.write(buffer);
      }
      attempt.socket.flush();
    }
  }

  /** One socket, to one of the target's addresses. */
  private final class Attempt implements ClientSocket.Events {
    private final int addressesLeft;
    private final ClientSocket socket;
    private @Nullable ByteBuf leftover;
    private TlsEngine.@Nullable Session session;
    private long stepBegan = loop.now();
    private boolean established;

    Attempt(int addressesLeft) {
      this.addressesLeft = addressesLeft;
      this.socket = ClientSocket.to(destination, options, loop, this);
    }

    void abandon() {
      if (established) {
        counts.closed();
      }
      if (leftover != null) {
        leftover.release();
        leftover = null;
      }
      socket.close();
    }

    @Override
    public void handshaking() {
      long now = loop.now();
      counts.connected(now - stepBegan);
      stepBegan = now;
    }

    @Override
    public void secured(TlsEngine.Session agreed) {
      session = agreed;
      counts.handshaken(loop.now() - stepBegan);
      counts.count(agreed.resumed() ? TlsUse.RESUMED : TlsUse.FULL);
      counts.count(TlsUse.counter(agreed.version(), agreed.cipher(), agreed.engine()));
    }

    @Override
    public void established() {
      if (session == null) {
        counts.connected(loop.now() - stepBegan);
      }
      established = true;
      counts.opened();
      flushing.request();
      listener.opened();
    }

    @Override
    public void tryAgain() {
      abandon();
      dial(addressesLeft);
    }

    @Override
    public void unreachable(Throwable cause) {
      address = (address + 1) % destination.addresses().size();
      if (addressesLeft > 1) {
        abandon();
        dial(addressesLeft - 1);
      } else {
        end(SocketFailures.ofConnect(cause, target()), false);
      }
    }

    @Override
    public void received(ByteBuf in) {
      counts.read(in.readableBytes());
      if (leftover == null) {
        offer(in);
        return;
      }
      ByteBuf joined = leftover.writeBytes(in);
      leftover = null;
      try {
        offer(joined);
      } finally {
        joined.release();
      }
    }

    @Override
    public void ended() {
      end(new Failure(ErrorKind.CONNECTION_CLOSED, target() + " closed the connection"), true);
    }

    @Override
    public void cut() {
      end(
          new Failure(
              ErrorKind.CONNECTION_CLOSED,
              target() + " closed the connection with no TLS close_notify"),
          false);
    }

    @Override
    public void broke(Throwable cause) {
      end(SocketFailures.ofTransfer(cause, target()), false);
    }

    @Override
    public void refused(Failure failure) {
      end(failure, false);
    }

    private void offer(ByteBuf in) {
      listener.received(in);
      if (current == this && in.isReadable()) {
        leftover = ByteBufAllocator.DEFAULT.directBuffer(2 * in.readableBytes()).writeBytes(in);
      }
    }

    private void end(Failure failure, boolean orderly) {
      close();
      listener.closed(failure, orderly);
    }
  }
}

package dev.stampede.transport;

import static java.util.Objects.requireNonNull;

import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import java.net.PortUnreachableException;
import java.nio.channels.ClosedChannelException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A client's UDP socket, connected to a target's first address. The listener is never called from
 * within a call to this class. Only the loop's thread may touch it.
 */
public final class Datagrams {

  /** A long reply comes in one burst, with no flow control. The kernel caps what is asked for. */
  static final int RECEIVE_BUFFER = 4 << 20;

  /** Connecting sends nothing, so it never comes near this. */
  private static final int CONNECT_MILLIS = 30_000;

  /** Hears what happens on the socket. */
  public interface Listener {
    /** A datagram arrived. The buffer holds only during the call. */
    void received(ByteBuf datagram);

    /** The network refused a datagram. The socket stays open. */
    void failed(Failure failure);
  }

  private final IoLoop loop;
  private final Destination destination;
  private final SocketCounts counts;
  private final Listener listener;
  private @Nullable ClientSocket socket;

  public Datagrams(IoLoop loop, Destination destination, SocketCounts counts, Listener listener) {
    this.loop = loop;
    this.destination = destination;
    this.counts = counts;
    this.listener = listener;
  }

  /** Makes the socket, and reports once: null when it is ready, or else why not. */
  public void open(Consumer<@Nullable Failure> done) {
    Events events = new Events(done);
    socket = ClientSocket.to(destination, null, loop, events);
    socket.connect(destination.addresses().get(0), null, CONNECT_MILLIS);
  }

  /** Sends a buffer as one datagram, and releases it. */
  public void send(ByteBuf datagram) {
    ClientSocket open = requireNonNull(socket);
    counts.written(datagram.readableBytes());
    open.write(datagram);
    open.flush();
  }

  public void close() {
    if (socket != null) {
      socket.close();
      socket = null;
    }
  }

  private Failure failure(Throwable cause) {
    return cause instanceof PortUnreachableException
            || String.valueOf(cause.getMessage()).contains("refused")
        ? new Failure(
            ErrorKind.CONNECTION_REFUSED, "nothing listens for UDP on " + destination.endpoint())
        : SocketFailures.ofConnect(cause, destination.endpoint());
  }

  private final class Events implements ClientSocket.Events {
    private final Consumer<@Nullable Failure> opened;

    Events(Consumer<@Nullable Failure> opened) {
      this.opened = opened;
    }

    @Override
    public void established() {
      opened.accept(null);
    }

    @Override
    public void unreachable(Throwable cause) {
      refused(failure(cause));
    }

    @Override
    public void refused(Failure failure) {
      close();
      opened.accept(failure);
    }

    @Override
    public void received(ByteBuf datagram) {
      counts.read(datagram.readableBytes());
      listener.received(datagram);
    }

    @Override
    public void ended() {
      broke(new ClosedChannelException());
    }

    @Override
    public void broke(Throwable cause) {
      listener.failed(failure(cause));
    }
  }
}

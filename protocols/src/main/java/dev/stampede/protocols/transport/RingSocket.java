package dev.stampede.protocols.transport;

import static java.util.Objects.requireNonNull;

import dev.stampede.world.SocketOptions;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelException;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.IoEvent;
import io.netty.channel.IoRegistration;
import io.netty.channel.unix.Errors;
import io.netty.channel.unix.Socket;
import io.netty.channel.uring.IoUringIoEvent;
import io.netty.channel.uring.IoUringIoHandle;
import io.netty.channel.uring.IoUringIoOps;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * A plain socket worked straight on the loop's io_uring, with no channel or pipeline. It has one
 * multishot receive for its whole life, and a request allocates nothing.
 */
final class RingSocket implements ClientSocket {
  private static final int MOST_BUFFERS_A_SEND = 8;

  /** The token of no operation. */
  private static final long NOTHING = 0;

  private final IoLoop loop;
  private final @Nullable SocketOptions stream;
  private final Events events;
  private @Nullable Handle handle;
  private boolean closed;

  private RingSocket(IoLoop loop, @Nullable SocketOptions stream, Events events) {
    this.loop = loop;
    this.stream = stream;
    this.events = events;
  }

  /** The options must not linger, since closing would then block the loop. */
  static RingSocket forStream(IoLoop loop, SocketOptions options, Events events) {
    return new RingSocket(loop, options, events);
  }

  static RingSocket forDatagrams(IoLoop loop, Events events) {
    return new RingSocket(loop, null, events);
  }

  @Override
  public void connect(
      InetSocketAddress remote, @Nullable InetSocketAddress local, int timeoutMillis) {
    try {
      Socket socket = stream != null ? Socket.newSocketStream() : Socket.newSocketDgram();
      try {
        handle = new Handle(socket);
      } catch (RejectedExecutionException shuttingDown) {
        socket.close();
        return;
      }
      if (stream != null) {
        socket.setTcpNoDelay(!stream.nagle());
      } else {
        socket.setReceiveBufferSize(Datagrams.RECEIVE_BUFFER);
      }
      if (local != null) {
        socket.setReuseAddress(true);
        socket.bind(local);
      }
      socket.connect(remote);
      handle.awaitConnection(timeoutMillis);
    } catch (IOException | ChannelException e) {
      later(() -> events.unreachable(e));
    }
  }

  @Override
  public void write(ByteBuf buffer) {
    if (closed) {
      buffer.release();
    } else {
      requireNonNull(handle).queue.add(buffer);
    }
  }

  @Override
  public void flush() {
    requireNonNull(handle).sendNext();
  }

  @Override
  public void close() {
    if (!closed && handle != null) {
      handle.cancel();
    }
    closed = true;
  }

  private void later(Runnable event) {
    if (!closed) {
      loop.execute(
          () -> {
            if (!closed) {
              event.run();
            }
          });
    }
  }

  /**
   * The socket as the ring knows it. It is closed only after its last operation has completed, or a
   * queued one could reach another socket that got the same descriptor.
   */
  private final class Handle implements IoUringIoHandle {
    private final Socket socket;
    private final ReceiveBuffers buffers = loop.receiveBuffers();
    private final IoRegistration registration = loop.register(this);
    private final SendQueue queue = new SendQueue(stream != null ? MOST_BUFFERS_A_SEND : 1);
    private final IoUringIoOps sending;
    private final IoUringIoOps receiving;
    private final Alarm timeout =
        loop.alarm(() -> events.unreachable(new ConnectTimeoutException()));
    private final Runnable delivering = this::deliver;
    private ByteBuf arrived = Unpooled.EMPTY_BUFFER;
    private long pendingPollOrReceive = NOTHING;
    private long pendingSend = NOTHING;
    private boolean reset;

    Handle(Socket socket) {
      this.socket = socket;
      this.sending = RingOps.sendMessage(socket.intValue(), queue.header());
      this.receiving = RingOps.receive(socket.intValue());
    }

    void awaitConnection(int timeoutMillis) {
      timeout.set(loop.now() + timeoutMillis * 1_000_000L);
      pendingPollOrReceive = registration.submit(RingOps.awaitWritable(socket.intValue()));
    }

    void sendNext() {
      if (!closed && queue.beginSend()) {
        pendingSend = registration.submit(sending);
      }
    }

    void cancel() {
      timeout.cancel();
      if (pendingPollOrReceive != NOTHING) {
        registration.submit(RingOps.cancel(pendingPollOrReceive));
      }
      if (pendingSend != NOTHING) {
        registration.submit(RingOps.cancel(pendingSend));
      }
      registration.cancel();
    }

    @Override
    public void handle(IoRegistration unused, IoEvent event) {
      IoUringIoEvent completion = (IoUringIoEvent) event;
      if (completion.opcode() == RingOps.RECEIVE) {
        onReceive(completion.res(), completion.flags());
      } else if (completion.opcode() == RingOps.SEND_MESSAGE) {
        onSend(completion.res());
      } else if (completion.opcode() == RingOps.POLL && !closed) {
        int result = completion.res();
        loop.turn(() -> onWritable(result));
      }
    }

    @Override
    public void close() {
      RingSocket.this.close();
    }

    @Override
    public void unregistered() {
      queue.release();
      try {
        socket.close();
      } catch (IOException e) {
        loop.crash(e);
      }
    }

    private void onWritable(int result) {
      pendingPollOrReceive = NOTHING;
      try {
        if (result < 0) {
          throw Errors.newIOException("poll", result);
        } else if (stream != null && !socket.finishConnect()) {
          pendingPollOrReceive = registration.submit(RingOps.awaitWritable(socket.intValue()));
          return;
        }
      } catch (IOException e) {
        events.unreachable(e);
        return;
      }
      timeout.cancel();
      pendingPollOrReceive = registration.submit(receiving);
      events.established();
    }

    private void onSend(int result) {
      pendingSend = NOTHING;
      if (result >= 0) {
        queue.endSend(result);
      } else {
        // In a later turn, so that a reply which came before the break is read first.
        later(() -> events.broke(Errors.newIOException("send", result)));
        if (stream != null) {
          // The kernel tells of a reset once, so the receive will now see an ordinary end.
          reset = result == Errors.ERRNO_ECONNRESET_NEGATIVE;
          return;
        }
        queue.dropSend();
      }
      sendNext();
    }

    private void onReceive(int result, int flags) {
      if (!RingOps.goesOn(flags)) {
        pendingPollOrReceive = NOTHING;
      }
      if (result > 0 && !closed) {
        arrived = buffers.filled(RingOps.buffer(flags), result);
        loop.turn(delivering);
      }
      if (RingOps.hasBuffer(flags)) {
        buffers.giveBack(RingOps.buffer(flags));
      }
      if (!RingOps.goesOn(flags) && !closed) {
        loop.turn(() -> onReceiveEnded(result));
      }
    }

    private void deliver() {
      events.received(arrived);
    }

    private void onReceiveEnded(int result) {
      if (result > 0 || result == RingOps.NO_BUFFERS || stream == null) {
        pendingPollOrReceive = registration.submit(receiving);
      }
      if (result == RingOps.NO_BUFFERS) {
        buffers.ranShort();
      } else if (result < 0) {
        events.broke(Errors.newIOException("receive", result));
      } else if (result == 0 && stream == null) {
        events.received(Unpooled.EMPTY_BUFFER);
      } else if (result == 0 && !reset) {
        events.ended();
      }
    }
  }
}

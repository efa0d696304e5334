package dev.stampede.transport;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.SocketOptions;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelException;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.unix.DomainSocketAddress;
import io.netty.channel.unix.Errors;
import io.netty.channel.unix.Socket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * A socket worked straight on the loop's io_uring, with no channel or pipeline. It has one
 * multishot receive for its whole life, and a request allocates nothing. Its descriptor is closed
 * only after its last operation has completed, or a queued one could reach another socket that got
 * the same number.
 */
final class RingSocket extends ClientSocket {
  private static final int MOST_BUFFERS_A_SEND = 8;

  /** A longer send may fall short, and its rest must not wait for other sockets' replies. */
  private static final int SURELY_FITS_BYTES = 16 << 10;

  private enum Sending {
    NOTHING,
    /** It will be tried as the next round begins. */
    SOON,
    /** It has gone whole, unless this round says otherwise. */
    TRIED,
    WAITING_FOR_ROOM,
    BROKEN
  }

  private final RingSockets sockets;
  private final @Nullable SocketOptions stream;
  private final SendQueue queue;
  private final Alarm timeout;
  private final Runnable delivering = this::deliver;
  private @Nullable Socket socket;
  private int descriptor;
  private int slot;
  private @Nullable RingOp listening;
  private Sending sending = Sending.NOTHING;
  private ByteBuf arrived = Unpooled.EMPTY_BUFFER;
  private boolean reset;
  private boolean answered = true;
  private long sent;

  /**
   * @param stream null for datagrams. It must not linger, since closing would then block the loop.
   */
  RingSocket(IoLoop loop, RingSockets sockets, @Nullable SocketOptions stream, Events events) {
    super(loop, events);
    this.sockets = sockets;
    this.stream = stream;
    this.queue = new SendQueue(stream != null ? MOST_BUFFERS_A_SEND : 1);
    this.timeout = loop.timeout(() -> events.unreachable(new ConnectTimeoutException()));
  }

  @Override
  void connect(SocketAddress remote, @Nullable InetSocketAddress local, int timeoutMillis) {
    if (sockets.closing()) {
      return;
    }
    try {
      Socket made = newSocket(remote);
      socket = made;
      descriptor = made.intValue();
      slot = sockets.add(this);
      if (remote instanceof UnixDomainSocketAddress unix) {
        made.connect(new DomainSocketAddress(unix.getPath().toString()));
      } else {
        configure(made, local);
        made.connect(remote);
      }
      timeout.set(loop.now() + timeoutMillis * 1_000_000L);
      listen(RingOp.AWAIT_WRITABLE);
    } catch (IOException | ChannelException e) {
      later(() -> events.unreachable(e));
    }
  }

  @Override
  void write(ByteBuf buffer) {
    if (closed) {
      buffer.release();
    } else {
      if (buffer.readableBytes() > SURELY_FITS_BYTES) {
        sockets.batcher().disturb();
      }
      queue.add(buffer);
    }
  }

  @Override
  void flush() {
    if (sending == Sending.NOTHING && !closed && !queue.isEmpty()) {
      sending = Sending.SOON;
      sockets.sendSoon(this);
    }
  }

  @Override
  void close() {
    if (closed) {
      return;
    }
    closed = true;
    timeout.cancel();
    if (listening != null) {
      sockets.cancel(slot, listening);
    }
    if (sending == Sending.WAITING_FOR_ROOM) {
      sockets.cancel(slot, queue.isOneBuffer() ? RingOp.SEND : RingOp.SEND_MESSAGE);
    }
    freeIfDone();
  }

  /**
   * Queues a send, and says whether nothing is left to do once it has gone. What was flushed before
   * a close still gets its one try.
   */
  boolean trySend(long now) {
    sent = now;
    answered = false;
    sending = Sending.TRIED;
    send(RingOp.TRY_SEND, RingOp.TRY_SEND_MESSAGE);
    return !closed && queue.isAllInSend();
  }

  void tryEnded() {
    if (sending == Sending.TRIED) {
      queue.dropSend();
      sending = Sending.NOTHING;
      flush();
      freeIfDone();
    }
  }

  void completed(RingOp op, int result, int flags) {
    if (op == RingOp.RECEIVE) {
      onReceive(ReceiveBuffers.dataBytes(result), flags);
    } else if (op != RingOp.AWAIT_WRITABLE) {
      onSend(result);
    } else {
      listening = null;
      if (!closed) {
        loop.turn(() -> onWritable(result));
      }
    }
    freeIfDone();
  }

  void askForTimestamps() {
    ReceiveTimestamps.askFor(requireNonNull(socket));
  }

  private Socket newSocket(SocketAddress remote) {
    if (remote instanceof UnixDomainSocketAddress) {
      return Socket.newSocketDomain();
    }
    return stream != null ? Socket.newSocketStream() : Socket.newSocketDgram();
  }

  private void configure(Socket made, @Nullable InetSocketAddress local) throws IOException {
    if (stream != null) {
      made.setTcpNoDelay(!stream.nagle());
    } else {
      made.setReceiveBufferSize(Datagrams.RECEIVE_BUFFER);
    }
    if (local != null) {
      made.setReuseAddress(true);
      made.bind(local);
    }
  }

  private void deliver() {
    events.received(arrived);
  }

  private void listen(RingOp op) {
    listening = op;
    long address = op == RingOp.RECEIVE ? sockets.buffers().prepareReceive() : 0;
    sockets.queue(slot, op, descriptor, address, 0);
  }

  private void send(RingOp forOneBuffer, RingOp forMore) {
    queue.beginSend();
    sockets.queue(
        slot,
        queue.isOneBuffer() ? forOneBuffer : forMore,
        descriptor,
        queue.address(),
        queue.length());
  }

  private void onWritable(int result) {
    try {
      RingCalls.checked("poll", result);
      if (stream != null && !requireNonNull(socket).finishConnect()) {
        listen(RingOp.AWAIT_WRITABLE);
        return;
      }
    } catch (IOException e) {
      events.unreachable(e);
      return;
    }
    timeout.cancel();
    listen(RingOp.RECEIVE);
    events.established();
  }

  private void onSend(int result) {
    boolean fellShort = sending == Sending.TRIED;
    if (result >= 0 || result == RingCalls.EAGAIN) {
      queue.endSend(Math.max(0, result));
    } else {
      // In a later turn, so that a reply which came before the break is read first.
      later(() -> events.broke(Errors.newIOException("send", result)));
      if (stream != null) {
        // The kernel tells of a reset once, so the receive will now see an ordinary end.
        reset = result == Errors.ERRNO_ECONNRESET_NEGATIVE;
        sending = Sending.BROKEN;
        return;
      }
      queue.dropSend();
    }
    if (fellShort && !closed && !queue.isEmpty()) {
      sending = Sending.WAITING_FOR_ROOM;
      send(RingOp.SEND, RingOp.SEND_MESSAGE);
    } else {
      sending = Sending.NOTHING;
      flush();
    }
  }

  private void onReceive(int result, int flags) {
    if (!RingOp.goesOn(flags)) {
      listening = null;
    }
    if (result > 0 && !closed) {
      arrived = sockets.buffers().filled(RingOp.buffer(flags), result);
      CompletionBatcher batcher = sockets.batcher();
      batcher.beginDelivery(sockets.buffers().timestamp(RingOp.buffer(flags)), result);
      if (!answered) {
        answered = true;
        batcher.answers(sent);
      }
      loop.turn(delivering);
      batcher.endDelivery();
    }
    if (RingOp.hasBuffer(flags)) {
      sockets.buffers().giveBack(RingOp.buffer(flags));
    }
    if (!RingOp.goesOn(flags) && !closed) {
      loop.turn(() -> onReceiveEnded(result));
    }
  }

  private void onReceiveEnded(int result) {
    if (result > 0 || result == RingCalls.ENOBUFS || stream == null) {
      listen(RingOp.RECEIVE);
    }
    if (result == RingCalls.ENOBUFS) {
      sockets.buffers().ranShort();
    } else if (result < 0) {
      events.broke(Errors.newIOException("receive", result));
    } else if (result == 0 && stream == null) {
      events.received(Unpooled.EMPTY_BUFFER);
    } else if (result == 0 && !reset) {
      events.ended();
    }
  }

  private void freeIfDone() {
    if (!closed || listening != null || socket == null) {
      return;
    }
    if (sending == Sending.NOTHING || sending == Sending.BROKEN) {
      queue.release();
      sockets.remove(slot);
      try {
        socket.close();
      } catch (IOException e) {
        loop.crash(e);
      }
      socket = null;
    }
  }
}

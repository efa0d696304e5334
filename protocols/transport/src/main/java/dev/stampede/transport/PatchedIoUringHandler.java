package dev.stampede.transport;

import io.netty.channel.IoEvent;
import io.netty.channel.IoHandle;
import io.netty.channel.IoHandler;
import io.netty.channel.IoHandlerContext;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.IoRegistration;
import io.netty.channel.uring.IoUringIoHandle;
import io.netty.channel.uring.IoUringIoHandler;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;

/**
 * Netty's io_uring handler, with a shutdown that does not corrupt memory. Netty 4.2 prepares for it
 * by writing to its wake-up descriptor and draining the ring. A draining ring hands the next read
 * of that descriptor to a kernel worker, which may finish it after Netty has freed the buffer. Here
 * the sockets are closed with no drain and no write.
 */
final class PatchedIoUringHandler extends WrappedHandler {
  static final IoHandlerContext WITHOUT_WAITING =
      new IoHandlerContext() {
        @Override
        public boolean canBlock() {
          return false;
        }

        @Override
        public long delayNanos(long now) {
          return 0;
        }

        @Override
        public long deadlineNanos() {
          return 0;
        }
      };

  private final Set<Tracked> open = new HashSet<>();
  private boolean closing;

  PatchedIoUringHandler(IoHandler ring) {
    super(ring);
  }

  static IoHandlerFactory newFactory() {
    IoHandlerFactory netty = IoUringIoHandler.newFactory();
    return executor -> new PatchedIoUringHandler(netty.newHandler(executor));
  }

  boolean isEmpty() {
    return open.isEmpty();
  }

  @Override
  public IoRegistration register(IoHandle handle) throws Exception {
    if (closing) {
      throw new RejectedExecutionException("the event loop is shutting down");
    }
    return super.register(new Tracked((IoUringIoHandle) handle));
  }

  @Override
  public int run(IoHandlerContext context) {
    return super.run(closing ? WITHOUT_WAITING : context);
  }

  @Override
  public void prepareToDestroy() {
    closing = true;
    List.copyOf(open).forEach(Tracked::close);
    while (super.run(WITHOUT_WAITING) > 0) {
      // A cancelled operation's completion submits the closing of its socket.
    }
  }

  /** A socket that is in {@link #open} for as long as the ring knows it. */
  private final class Tracked implements IoUringIoHandle {
    private final IoUringIoHandle socket;

    Tracked(IoUringIoHandle socket) {
      this.socket = socket;
    }

    @Override
    public void registered() {
      open.add(this);
      socket.registered();
    }

    @Override
    public void unregistered() {
      open.remove(this);
      socket.unregistered();
    }

    @Override
    public void handle(IoRegistration registration, IoEvent event) {
      socket.handle(registration, event);
    }

    @Override
    public void close() {
      try {
        socket.close();
      } catch (Exception e) {
        throw new IllegalStateException("a socket could not be closed", e);
      }
    }
  }
}

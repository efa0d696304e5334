package dev.stampede.transport;

import dev.stampede.input.InputException;
import io.netty.buffer.ByteBuf;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandler;
import io.netty.util.concurrent.ThreadAwareExecutor;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One Netty event loop, worked in turns. A turn is one read, one timer firing or one task; work
 * that it defers, such as sending the next requests and flushing them, runs once when it ends. Only
 * {@link #execute}, {@link #onCrash}, {@link #use}, {@link #forgetUse} and {@link #close} may be
 * called from another thread.
 */
public final class IoLoop implements Executor, AutoCloseable {
  private static final int TIMEOUT_PATIENCE_MILLIS = 500;

  private static final LongSupplier CLOCK = System::nanoTime;

  private final Transport transport;
  private final EventLoopGroup group;
  private final EventLoop eventLoop;
  private final Alarms alarms = new Alarms(this);
  private final ArrayDeque<Deferred> deferred = new ArrayDeque<>();
  private volatile Consumer<Throwable> crashHandler =
      cause ->
          Thread.currentThread().getThreadGroup().uncaughtException(Thread.currentThread(), cause);
  private final SendBuffers sendBuffers = new SendBuffers();
  private @Nullable RingHandler ring;
  private @Nullable String whyNoRing;
  private int depth;

  /** Throws {@link InputException} if the system refuses what the transport waits with. */
  public IoLoop(Transport transport, String name) {
    this(transport, name, () -> RingSupport.ownRingObstacle(RingSupport.NETTY));
  }

  IoLoop(Transport transport, String name, Supplier<@Nullable String> ownRingObstacle) {
    this.transport = transport;
    this.whyNoRing = transport == Transport.IO_URING ? ownRingObstacle.get() : null;
    try {
      this.group = Transport.newLoop(name, this::newHandler);
    } catch (IllegalStateException refused) {
      throw new InputException(
          "an event loop could not start on "
              + transport.label()
              + " ("
              + SocketFailures.ofLoop(refused)
              + ")");
    }
    this.eventLoop = group.next();
  }

  /** Work that runs once at the end of a turn, however often the turn asked for it. */
  public final class Deferred {
    private final Runnable work;
    private boolean queued;

    private Deferred(Runnable work) {
      this.work = work;
    }

    public void request() {
      if (!queued) {
        queued = true;
        deferred.add(this);
        if (depth == 0) {
          execute(() -> {});
        }
      }
    }
  }

  public Transport transport() {
    return transport;
  }

  /** What has carried this loop's sockets since {@link #forgetUse}. */
  public HandlerUse use() {
    return ring == null ? new HandlerUse(false, true, whyNoRing) : ring.use();
  }

  /** For a loop that serves run after run. */
  public void forgetUse() {
    if (ring != null) {
      ring.forgetUse();
    }
  }

  public EventLoop eventLoop() {
    return eventLoop;
  }

  /** The monotonic clock that alarms are set by. */
  public long now() {
    return System.nanoTime();
  }

  /** When the data of this turn arrived, if the kernel says, and otherwise now. */
  public long arrival() {
    return ring == null ? now() : ring.sockets().batcher().arrival(CLOCK);
  }

  /** Says whether a busy loop may wait for a few replies at once. It does not unless told. */
  public void gather(boolean allowed) {
    if (ring != null) {
      ring.sockets().batcher().allow(allowed);
    }
  }

  /** An empty buffer for a request of about this size, to be released on the loop's thread. */
  public ByteBuf sendBuffer(int bytes) {
    return sendBuffers.take(bytes);
  }

  /** Null when the loop has no ring of its own. */
  @Nullable RingSockets ringSockets() {
    return ring == null ? null : ring.sockets();
  }

  public Deferred deferred(Runnable work) {
    return new Deferred(work);
  }

  /** A reusable timer. */
  public Alarm alarm(Runnable work) {
    return new Alarm(alarms, work, 0);
  }

  /**
   * An alarm for giving up on a target. It waits up to half a second for the loop to read what has
   * arrived, so that a pause of our own does not pass for the target's silence.
   */
  public Alarm timeout(Runnable work) {
    return new Alarm(alarms, work, TIMEOUT_PATIENCE_MILLIS);
  }

  boolean isBehind() {
    return ring != null && ring.isBehind();
  }

  /** Runs a task as a turn of its own, never within the caller's. */
  @Override
  public void execute(Runnable task) {
    eventLoop.execute(() -> turn(task));
  }

  /** Runs work now, as a turn. A Netty callback that touches requests goes through this. */
  public void turn(Runnable work) {
    depth++;
    try {
      work.run();
      if (depth == 1) {
        for (Deferred next = deferred.poll(); next != null; next = deferred.poll()) {
          next.queued = false;
          next.work.run();
        }
      }
    } catch (RuntimeException | Error fault) {
      crash(fault);
    } finally {
      depth--;
    }
  }

  /**
   * Says who hears of a fault in our own code, which must end the run and not pass for the
   * target's.
   */
  public void onCrash(Consumer<Throwable> handler) {
    crashHandler = handler;
  }

  public void crash(Throwable fault) {
    crashHandler.accept(fault);
  }

  @Override
  public void close() {
    var unused = group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
  }

  /** Without a ring of our own, Netty's handler does the same work more slowly. */
  private IoHandler newHandler(ThreadAwareExecutor executor) {
    if (transport == Transport.IO_URING && whyNoRing == null) {
      try {
        ring = new RingHandler(executor, alarms, this::crash);
        return ring;
      } catch (IOException e) {
        whyNoRing =
            "the kernel refused Stampede's own ring, which needs Linux 6.1 ("
                + SocketFailures.ofLoop(e)
                + ")";
      }
    }
    return new AlarmHandler(transport.handlers().newHandler(executor), alarms);
  }
}

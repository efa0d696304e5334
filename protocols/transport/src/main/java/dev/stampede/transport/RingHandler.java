package dev.stampede.transport;

import io.netty.channel.IoHandle;
import io.netty.channel.IoHandler;
import io.netty.channel.IoHandlerContext;
import io.netty.channel.IoRegistration;
import io.netty.channel.unix.FileDescriptor;
import io.netty.channel.uring.IoUringIoHandle;
import io.netty.channel.uring.IoUringIoHandler;
import io.netty.channel.uring.IoUringIoHandlerConfig;
import io.netty.util.concurrent.ThreadAwareExecutor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes an event loop wait in a {@link Ring} of its own, where one system call sends requests and
 * waits for replies. Netty's handler takes two, because there a send's completion ends the wait.
 * Channels still need Netty's ring, so the first one makes that too, and this ring watches it.
 */
final class RingHandler implements IoHandler {
  // The tokens of sockets are not negative.
  private static final long WAKE_UP = -2;
  private static final long TIMER = -3;
  private static final long CHANNELS = -4;
  private static final long TICKER = -5;

  private static final long LONGEST_WAIT_NANOS = TimeUnit.HOURS.toNanos(1);

  private final ThreadAwareExecutor executor;
  private final Alarms alarms;
  private final Consumer<Throwable> onFault;
  private final Ring ring = new Ring();
  private final RingTimer timer = new RingTimer(ring, TIMER);
  private final RingTicker ticker = new RingTicker(ring, TICKER, BatchPolicy.PERIOD_NANOS);
  private final CompletionBatcher batcher =
      new CompletionBatcher(ticker::need, ReceiveTimestamps::offset, System.nanoTime());
  private final RingSockets sockets;
  private final FileDescriptor wakeUps;
  private final AtomicBoolean waking = new AtomicBoolean();
  private final Ring.Completions completions = this::completed;
  private volatile @Nullable Channels channels;
  private volatile boolean channelsUsed;
  private boolean watchingChannels;
  private boolean woken;

  private record Channels(PatchedIoUringHandler handler, IoHandler withAlarms, int descriptor) {}

  RingHandler(ThreadAwareExecutor executor, Alarms alarms, Consumer<Throwable> onFault)
      throws IOException {
    this.executor = executor;
    this.alarms = alarms;
    this.onFault = onFault;
    FileDescriptor counter = null;
    try {
      counter = RingCalls.newEventCounter();
      this.sockets = new RingSockets(ring, batcher);
      this.wakeUps = counter;
    } catch (IOException e) {
      ring.close();
      if (counter != null) {
        counter.close();
      }
      throw e;
    }
  }

  /** Whether something may have arrived that the loop has yet to read. */
  boolean isBehind() {
    return !sockets.isEmpty() && ring.hasWork();
  }

  HandlerUse use() {
    boolean netty = channelsUsed;
    return new HandlerUse(
        sockets.used, netty, netty ? "tunnels and linger need Netty's channels" : null);
  }

  void forgetUse() {
    sockets.used = false;
    channelsUsed = false;
  }

  RingSockets sockets() {
    return sockets;
  }

  @Override
  public void initialize() {
    try {
      ring.enable();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    awaitWakeUps();
  }

  @Override
  public int run(IoHandlerContext context) {
    Channels others = openChannels();
    if (others == null) {
      return runSockets(context);
    }
    return sockets.isEmpty() ? others.withAlarms.run(context) : runBoth(others, context);
  }

  @Override
  public IoRegistration register(IoHandle handle) throws Exception {
    if (sockets.closing()) {
      throw new RejectedExecutionException("the event loop is shutting down");
    }
    Channels others = channels;
    if (others == null) {
      IoHandler netty = newNettyHandler();
      netty.initialize();
      PatchedIoUringHandler steady = new PatchedIoUringHandler(netty);
      others =
          new Channels(steady, new AlarmHandler(steady, alarms), RingCalls.descriptorOf(netty));
      channels = others;
    }
    channelsUsed = true;
    return others.handler.register(handle);
  }

  @Override
  public boolean isCompatible(Class<? extends IoHandle> type) {
    return IoUringIoHandle.class.isAssignableFrom(type);
  }

  @Override
  public void wakeup() {
    if (executor.isExecutorThread(Thread.currentThread())) {
      woken = true;
      return;
    }
    if (!waking.getAndSet(true)) {
      signal();
    }
    Channels others = channels;
    if (others != null) {
      others.handler.wakeup();
    }
  }

  @Override
  public void prepareToDestroy() {
    sockets.closeAll();
    while (work(System.nanoTime(), 0) > 0) {
      // A socket is closed when its cancelled operations have completed.
    }
    Channels others = channels;
    if (others != null) {
      others.handler.prepareToDestroy();
    }
  }

  @Override
  public synchronized void destroy() {
    Channels others = channels;
    if (others != null) {
      others.handler.destroy();
    }
    try {
      sockets.buffers().close();
      ring.close();
      wakeUps.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A refusal is the generator's fault, and must not pass for a target that is unreachable. */
  private IoHandler newNettyHandler() {
    try {
      // A ring with a single issuer cannot be watched: it does nothing until it is entered.
      IoUringIoHandlerConfig config = new IoUringIoHandlerConfig().setSingleIssuer(false);
      return IoUringIoHandler.newFactory(config).newHandler(executor);
    } catch (RuntimeException refused) {
      onFault.accept(
          new IllegalStateException(
              "the kernel refused a ring for Netty's channels ("
                  + SocketFailures.ofLoop(refused)
                  + "); the epoll transport needs none"));
      throw refused;
    }
  }

  private @Nullable Channels openChannels() {
    Channels others = channels;
    return others == null || others.handler.isEmpty() ? null : others;
  }

  /** Goes round until the event loop has something else to do. */
  private int runSockets(IoHandlerContext context) {
    int handled = 0;
    long now = System.nanoTime();
    woken = false;
    do {
      handled += work(now, prepareToWait(context, now));
      now = alarms.ringDue();
    } while (!woken && openChannels() == null && !sockets.closing() && context.canBlock());
    return handled;
  }

  private int runBoth(Channels others, IoHandlerContext context) {
    int handled = others.handler.run(PatchedIoUringHandler.WITHOUT_WAITING);
    if (!watchingChannels) {
      watchingChannels = true;
      ring.add(RingOp.AWAIT_READABLE, CHANNELS, others.descriptor, 0, 0, 0);
    }
    long now = System.nanoTime();
    // What comes for a channel has no stamp.
    batcher.disturb();
    handled += work(now, handled == 0 ? prepareToWait(context, now) : 0);
    handled += others.handler.run(PatchedIoUringHandler.WITHOUT_WAITING);
    alarms.ringDue();
    return handled;
  }

  /** Says how long it is until something is due, and sets the timer for then. */
  private long prepareToWait(IoHandlerContext context, long now) {
    long delay = alarms.shorten(context.delayNanos(now), now);
    if (delay <= 0 || sockets.closing() || !context.canBlock()) {
      return 0;
    }
    timer.ringWithin(Math.min(delay, LONGEST_WAIT_NANOS), now);
    return delay;
  }

  private int work(long now, long spareNanos) {
    try {
      boolean waits = sockets.beginRound(now) && spareNanos > 0;
      boolean unhurried =
          waits && spareNanos > BatchPolicy.PERIOD_NANOS && sockets.onlyAwaitReplies();
      int awaited = batcher.beginRound(now, unhurried);
      ring.enter(waits ? awaited : 0);
      int handled = ring.drain(completions);
      sockets.endRound();
      return handled;
    } catch (UncheckedIOException ringFailed) {
      onFault.accept(ringFailed);
      throw ringFailed;
    } catch (RuntimeException | Error fault) {
      onFault.accept(fault);
      return 0;
    }
  }

  private void completed(long token, int result, int flags) {
    if (token >= 0) {
      sockets.completed(token, result, flags);
    } else if (token == TIMER) {
      timer.rang();
    } else if (token == TICKER) {
      ticker.completed(result, flags);
    } else if (token == CHANNELS) {
      watchingChannels = false;
    } else if (token == WAKE_UP) {
      waking.set(false);
      woken = true;
      if (!RingOp.goesOn(flags)) {
        awaitWakeUps();
      }
    }
  }

  private void awaitWakeUps() {
    ring.add(RingOp.AWAIT_READABLE, WAKE_UP, wakeUps.intValue(), 0, 1, 0);
  }

  private synchronized void signal() {
    try {
      if (wakeUps.isOpen()) {
        RingCalls.signal(wakeUps);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

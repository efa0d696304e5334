package dev.stampede.transport;

import io.netty.channel.IoHandler;
import io.netty.channel.IoHandlerContext;
import org.jspecify.annotations.Nullable;

/**
 * Ends a loop's wait for sockets when an alarm is due, and rings it after the sockets are read. A
 * Netty timer would allocate for every arrival, and the collector's pauses would become send lag.
 */
final class AlarmHandler extends WrappedHandler {
  private static final long NO_DEADLINE = -1;

  private final Alarms alarms;
  private @Nullable Wait wait;

  AlarmHandler(IoHandler inner, Alarms alarms) {
    super(inner);
    this.alarms = alarms;
  }

  @Override
  public int run(IoHandlerContext context) {
    if (wait == null || wait.loop != context) {
      wait = new Wait(context, alarms);
    }
    int handled = super.run(wait);
    alarms.ringDue();
    return handled;
  }

  /** The earlier of the loop's own deadline and the first alarm. */
  private record Wait(IoHandlerContext loop, Alarms alarms) implements IoHandlerContext {
    @Override
    public boolean canBlock() {
      return loop.canBlock() && !alarms.isDue();
    }

    @Override
    public long delayNanos(long now) {
      return alarms.shorten(loop.delayNanos(now), now);
    }

    // Netty counts from another origin, but its handlers only ask whether this has changed.
    @Override
    public long deadlineNanos() {
      long own = loop.deadlineNanos();
      if (alarms.isEmpty()) {
        return own;
      }
      return own == NO_DEADLINE || loop.delayNanos(alarms.first()) > 0 ? alarms.first() : own;
    }
  }
}

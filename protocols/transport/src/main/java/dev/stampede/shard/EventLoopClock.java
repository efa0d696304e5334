package dev.stampede.shard;

import dev.stampede.transport.Alarm;
import dev.stampede.transport.IoLoop;

/** The time and the alarms of a real event loop. */
record EventLoopClock(IoLoop loop) implements ShardClock {
  @Override
  public long now() {
    return loop.now();
  }

  @Override
  public long arrival() {
    return loop.arrival();
  }

  @Override
  public long busyNanos() {
    return BusyClock.nanos();
  }

  @Override
  public Wakeup alarm(Runnable work) {
    return new LoopWakeup(loop.alarm(work));
  }

  @Override
  public Wakeup timeout(Runnable work) {
    return new LoopWakeup(loop.timeout(work));
  }

  @Override
  public Runnable deferred(Runnable work) {
    return loop.deferred(work)::request;
  }

  private record LoopWakeup(Alarm alarm) implements Wakeup {
    @Override
    public void set(long instant) {
      alarm.set(instant);
    }

    @Override
    public boolean isSet() {
      return alarm.isSet();
    }

    @Override
    public void cancel() {
      alarm.cancel();
    }
  }
}

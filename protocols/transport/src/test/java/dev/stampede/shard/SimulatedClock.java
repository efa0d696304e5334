package dev.stampede.shard;

import dev.stampede.transport.IoLoop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A loop with no thread, whose time moves only when a test moves it. */
final class SimulatedClock implements ShardClock {
  /** In the order of their setting, which decides between equal instants. */
  private final List<Event> events = new ArrayList<>();

  private long now;
  private long busy;

  /** Runs all that is due before an instant, each at its own time. */
  void runUntil(long instant) {
    while (true) {
      Event next = events.stream().min(Comparator.comparingLong(event -> event.due)).orElse(null);
      if (next == null || next.due >= instant) {
        now = instant;
        return;
      }
      next.cancel();
      now = Math.max(now, next.due);
      next.work.run();
    }
  }

  /** Lets time pass with nothing run, as a pause of the process does. */
  void stall(long nanos) {
    now += nanos;
  }

  /** Adds time for which the loop wanted a core. */
  void addBusy(long nanos) {
    busy += nanos;
  }

  @Override
  public long busyNanos() {
    return busy;
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public long arrival() {
    return now;
  }

  @Override
  public Wakeup alarm(Runnable work) {
    return new Event(work);
  }

  @Override
  public Wakeup timeout(Runnable work) {
    return alarm(work);
  }

  @Override
  public Runnable deferred(Runnable work) {
    Wakeup event = alarm(work);
    return () -> event.set(now);
  }

  @Override
  public IoLoop loop() {
    throw new UnsupportedOperationException("a simulated loop has no sockets");
  }

  private final class Event implements Wakeup {
    private final Runnable work;
    private long due;

    Event(Runnable work) {
      this.work = work;
    }

    @Override
    public void set(long instant) {
      cancel();
      due = instant;
      events.add(this);
    }

    @Override
    public boolean isSet() {
      return events.contains(this);
    }

    @Override
    public void cancel() {
      events.remove(this);
    }
  }
}

package dev.stampede.protocols.transport;

import io.netty.util.concurrent.ScheduledFuture;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A loop's alarms in a binary heap, with one Netty timer for the earliest. */
final class Alarms {
  private final IoLoop loop;
  private final Runnable ringing = this::ring;
  private final Runnable firing = this::fire;
  private Alarm[] heap = new Alarm[16];
  private int size;
  private @Nullable ScheduledFuture<?> timer;
  private long timerDue;
  private boolean inRing;

  Alarms(IoLoop loop) {
    this.loop = loop;
  }

  void add(Alarm alarm) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, size * 2);
    }
    place(alarm, size++);
    if (!inRing) {
      arm();
    }
  }

  void remove(Alarm alarm) {
    int hole = alarm.position;
    if (hole != Alarm.UNSET) {
      alarm.position = Alarm.UNSET;
      Alarm last = heap[--size];
      // Lets go of the alarm, and so of the run that owns it.
      Arrays.fill(heap, size, size + 1, null);
      if (hole < size) {
        place(last, hole);
      }
    }
  }

  private void fire() {
    timer = null;
    inRing = true;
    loop.turn(ringing);
    inRing = false;
    arm();
  }

  private void ring() {
    long now = loop.now();
    // An alarm that sets itself in the past must not keep the loop from its sockets.
    for (int left = size; left > 0 && size > 0 && heap[0].due - now <= 0; left--) {
      Alarm alarm = heap[0];
      remove(alarm);
      alarm.work.run();
    }
  }

  private void arm() {
    if (size == 0 || (timer != null && timerDue - heap[0].due <= 0)) {
      return;
    }
    if (timer != null) {
      timer.cancel(false);
    }
    timerDue = heap[0].due;
    timer = loop.eventLoop().schedule(firing, timerDue - loop.now(), TimeUnit.NANOSECONDS);
  }

  /** Moves a hole up or down to where the alarm belongs. */
  private void place(Alarm alarm, int from) {
    int hole = from;
    while (hole > 0 && alarm.due - heap[(hole - 1) / 2].due < 0) {
      hole = move((hole - 1) / 2, hole);
    }
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      int earlier =
          child + 1 < size && heap[child + 1].due - heap[child].due < 0 ? child + 1 : child;
      if (heap[earlier].due - alarm.due >= 0) {
        break;
      }
      hole = move(earlier, hole);
    }
    heap[hole] = alarm;
    alarm.position = hole;
  }

  private int move(int from, int to) {
    heap[to] = heap[from];
    heap[to].position = to;
    return from;
  }
}

package dev.stampede.transport;

import java.util.Arrays;

/** A loop's alarms in a binary heap. */
final class Alarms {
  private final IoLoop loop;
  private final Runnable ringing = this::ring;
  private Alarm[] heap = new Alarm[16];
  private int size;
  private long now;

  Alarms(IoLoop loop) {
    this.loop = loop;
  }

  void add(Alarm alarm) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, size * 2);
    }
    place(alarm, size++);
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

  boolean isEmpty() {
    return size == 0;
  }

  /** When the earliest is due, if there is one. */
  long first() {
    return heap[0].due;
  }

  boolean isDue() {
    return size > 0 && isDueAt(loop.now());
  }

  /** A wait from now, cut short if an alarm comes sooner. */
  long shorten(long delay, long from) {
    return size == 0 ? delay : Math.max(0, Math.min(delay, first() - from));
  }

  /** Rings those that are due, and gives the time afterwards. */
  long ringDue() {
    now = loop.now();
    if (!isDueAt(now)) {
      return now;
    }
    loop.turn(ringing);
    return loop.now();
  }

  private boolean isDueAt(long instant) {
    return size > 0 && first() - instant <= 0;
  }

  private void ring() {
    // An alarm that sets itself in the past must not keep the loop from its sockets.
    for (int left = size; left > 0 && isDueAt(now); left--) {
      Alarm alarm = heap[0];
      remove(alarm);
      if (alarm.isPatient() && loop.isBehind()) {
        alarm.putOff(now);
      } else {
        alarm.work.run();
      }
    }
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

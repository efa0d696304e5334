package dev.stampede.protocols.transport;

/**
 * A timer that can be set again and again without allocating. Only its loop's thread may touch it.
 */
public final class Alarm {
  static final int UNSET = -1;

  private final Alarms alarms;
  final Runnable work;
  long due;
  int position = UNSET;

  Alarm(Alarms alarms, Runnable work) {
    this.alarms = alarms;
    this.work = work;
  }

  /** Rings once, at this reading of {@link IoLoop#now}, in place of any earlier setting. */
  public void set(long instant) {
    alarms.remove(this);
    due = instant;
    alarms.add(this);
  }

  public void cancel() {
    alarms.remove(this);
  }

  public boolean isSet() {
    return position != UNSET;
  }
}

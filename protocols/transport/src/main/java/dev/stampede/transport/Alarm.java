package dev.stampede.transport;

/**
 * A timer that can be set again and again without allocating. Only its loop's thread may touch it.
 */
public final class Alarm {
  static final int UNSET = -1;

  private final Alarms alarms;
  private final int patienceMillis;
  private int waitedMillis;
  final Runnable work;
  long due;
  int position = UNSET;

  Alarm(Alarms alarms, Runnable work, int patienceMillis) {
    this.patienceMillis = patienceMillis;
    this.alarms = alarms;
    this.work = work;
  }

  /** Rings once, at this reading of {@link IoLoop#now}, in place of any earlier setting. */
  public void set(long instant) {
    alarms.remove(this);
    due = instant;
    waitedMillis = 0;
    alarms.add(this);
  }

  boolean isPatient() {
    return waitedMillis < patienceMillis;
  }

  /** Rings a millisecond from now instead. */
  void putOff(long now) {
    waitedMillis++;
    due = now + 1_000_000;
    alarms.add(this);
  }

  public void cancel() {
    alarms.remove(this);
  }

  public boolean isSet() {
    return position != UNSET;
  }
}

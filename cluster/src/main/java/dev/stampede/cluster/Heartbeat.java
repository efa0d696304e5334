package dev.stampede.cluster;

import java.time.Duration;

/** How often a coordinator and a node hear from each other in a run, and how long they wait. */
public final class Heartbeat {
  public static final Duration PERIOD = Duration.ofMillis(250);

  /**
   * Silence is counted in the listener's own beats, so a process that was paused does not blame the
   * other.
   */
  public static final int SILENT_BEATS = 32;

  public static final Duration SILENCE = PERIOD.multipliedBy(SILENT_BEATS);

  private Heartbeat() {}
}

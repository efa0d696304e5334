package dev.stampede.polygraph.origin;

import dev.stampede.polygraph.catalogue.FetchHistory;
import dev.stampede.polygraph.world.OriginBandwidth;
import dev.stampede.polygraph.world.OriginConditions;
import dev.stampede.schedule.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What all the listeners and event loops of an origin share: its counts, and all that can change
 * while it runs. A change replaces one immutable value, which each request reads without a lock.
 * Any thread may call it.
 */
public final class OriginControl {
  /**
   * @param start the reading of {@code System.nanoTime} at the timeline's instant 0
   * @param timeline null until a run starts
   */
  private record State(long start, @Nullable Timeline timeline, List<OriginConditions> byPhase) {}

  private volatile State state;
  private final boolean inRun;
  private final OriginMeter counts;
  private final FetchHistory history;
  private final BandwidthLimit link = new BandwidthLimit();

  private OriginControl(List<OriginConditions> byPhase, boolean inRun, long runId) {
    this.state = new State(0, null, byPhase);
    this.inRun = inRun;
    this.counts = new OriginMeter(byPhase.size());
    this.history = new FetchHistory(runId);
  }

  /**
   * For an origin that runs by itself. It has no phases, and shows its counts at {@code /stats}.
   */
  public static OriginControl standalone(OriginConditions conditions) {
    return new OriginControl(List.of(conditions), false, 0);
  }

  /** For an origin that is a member of a run. */
  static OriginControl inRun(List<OriginConditions> byPhase, long runId) {
    return new OriginControl(byPhase, true, runId);
  }

  /** Puts the fields that are given in force from now on, in every phase. */
  public synchronized void change(OriginConditions change) {
    State old = state;
    state =
        new State(
            old.start, old.timeline, old.byPhase.stream().map(each -> each.with(change)).toList());
  }

  public OriginMeter counts() {
    return counts;
  }

  synchronized void follow(long start, Timeline timeline) {
    state = new State(start, timeline, state.byPhase);
  }

  /**
   * The phase that a request belongs to: the one that its client named, which is exact, or else the
   * one under way.
   */
  int phase(int named, long now) {
    State current = state;
    if (!inRun) {
      return 0;
    } else if (named >= 0 && named < current.byPhase.size()) {
      return named;
    }
    return current.timeline == null
        ? OriginMeter.BEFORE_START
        : current.timeline.phaseAt(now - current.start);
  }

  OriginConditions conditions(int phase) {
    return state.byPhase.get(Math.max(0, phase));
  }

  /** The bandwidth of the phase under way. */
  @Nullable OriginBandwidth bandwidth() {
    return conditions(inRun ? phase(RequestHead.NO_PHASE, System.nanoTime()) : 0).bandwidth();
  }

  boolean showsStats() {
    return !inRun;
  }

  FetchHistory history() {
    return history;
  }

  BandwidthLimit link() {
    return link;
  }
}

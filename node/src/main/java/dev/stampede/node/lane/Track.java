package dev.stampede.node.lane;

import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.protocols.transport.Alarm;
import dev.stampede.protocols.transport.IoLoop;
import dev.stampede.schedule.LanePlace;
import dev.stampede.schedule.Mark;
import dev.stampede.schedule.Members;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.units.Rate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * One event loop's part of a run: its lanes, and the sample that it cuts from them at the end of
 * each interval. Only the loop's thread may touch it.
 */
public final class Track {
  /** A loop that wanted a core for this share of an interval had no time to spare. */
  private static final double SATURATED = 0.95;

  private static final long WATCH_NANOS = 50_000_000;
  private static final int WATCHES_A_MARK = 4;

  private final IoLoop loop;
  private final Plan plan;
  private final List<Quota> quotas;
  private final Consumer<Sample> samples;
  private final List<Lane> lanes = new ArrayList<>();
  private final Alarm watch;
  private Timeline timeline;
  private long origin;
  private long drain;
  private long watchDue;
  private long lastCut;
  private long lastBusy = BusyClock.nanos();
  private long stalled;
  private int interval;
  private long watches;
  private boolean measuringClosedLoop;
  private boolean started;
  private boolean finished;

  /**
   * There is one quota for each phase. The samples are numbered from 0 with no gaps, and the last
   * says so.
   */
  public Track(IoLoop loop, Plan plan, List<Quota> quotas, Consumer<Sample> samples) {
    this.loop = loop;
    this.plan = plan;
    this.quotas = quotas;
    this.samples = samples;
    this.timeline = Timeline.of(plan.phases());
    this.watch = loop.alarm(this::onWatch);
    loop.gather(plan.gather());
  }

  /**
   * A lane that is added to a run under way has no arrivals until it is given its {@link #pace}.
   */
  public Lane addLane(Workload workload, Members members, LanePlace place, Bulletin.Outlet outlet) {
    Lane lane =
        new Lane(
            new EventLoopClock(loop),
            plan,
            workload,
            members,
            place,
            outlet,
            quotas,
            this::finishIfDone);
    lanes.add(lane);
    if (finished) {
      lane.finish();
    } else if (started) {
      lane.pace(0);
      lane.follow(origin, timeline, drain);
    }
    return lane;
  }

  /** Starts the run, or changes its course. The origin is the clock's reading at instant 0. */
  public void follow(long origin, Timeline timeline, Duration drain) {
    this.origin = origin;
    this.timeline = timeline;
    this.drain = drain.toNanos();
    if (!started) {
      started = true;
      lastBusy = BusyClock.nanos();
      lastCut = loop.now() - origin;
      if (finished) {
        cut(lastCut, true);
      } else {
        watch.set(origin);
      }
    }
    lanes.forEach(lane -> lane.follow(origin, timeline, drain.toNanos()));
  }

  /** Renews the lease on sending, until the loop's clock reads this. */
  public void permit(long until) {
    lanes.forEach(lane -> lane.permit(until));
  }

  /** Sets a workload's rate, as a total over the cluster. */
  public void pace(String workload, Rate rate) {
    lanes.stream()
        .filter(lane -> lane.workload().name().equals(workload))
        .forEach(lane -> lane.pace(rate.perSecond()));
  }

  public void hear(List<Mark> marks) {
    lanes.forEach(lane -> lane.bulletin().hear(marks));
  }

  /** A quota has grown. */
  public void onQuota() {
    lanes.forEach(Lane::onQuota);
  }

  /** Stops at once, with no time for requests in flight. */
  public void halt() {
    timeline = timeline.stop(loop.now() - origin);
    lanes.forEach(Lane::finish);
    finishIfDone();
  }

  private void onWatch() {
    long now = loop.now() - origin;
    noteStall(now);
    while (now >= (interval + 1) * Sample.NANOS && !justEnded()) {
      cut(now, false);
    }
    if (watches++ % WATCHES_A_MARK == 0) {
      lanes.forEach(lane -> lane.bulletin().publish());
    }
    watchDue = (now / WATCH_NANOS + 1) * WATCH_NANOS;
    watch.set(origin + watchDue);
    finishIfDone();
  }

  /**
   * A run that ends on an interval's edge gets a moment to drain, so that it has no sliver of a
   * last interval.
   */
  private boolean justEnded() {
    long edge = (interval + 1) * Sample.NANOS;
    return timeline.end() == edge && loop.now() - origin < edge + 4 * WATCH_NANOS;
  }

  private void noteStall(long now) {
    boolean measuring = lanes.stream().anyMatch(Lane::measuringClosedLoop);
    if (measuring || measuringClosedLoop) {
      stalled += Math.max(0, now - watchDue - plan.maxLag().toNanos());
    }
    measuringClosedLoop = measuring;
  }

  private void finishIfDone() {
    long now = loop.now() - origin;
    if (finished || now < timeline.end() || !lanes.stream().allMatch(Lane::finished)) {
      return;
    }
    finished = true;
    watch.cancel();
    if (started) {
      noteStall(now);
      cut(now, true);
    }
  }

  private void cut(long now, boolean last) {
    long busyTotal = BusyClock.nanos();
    long busy = busyTotal - lastBusy;
    boolean saturated = now - lastCut >= Sample.NANOS / 2 && busy >= SATURATED * (now - lastCut);
    // After a stall, what is open now says nothing about the intervals that were missed.
    boolean missed = now >= (interval + 2) * Sample.NANOS;
    lastBusy = busyTotal;
    lastCut = now;
    List<String> notes = new ArrayList<>();
    lanes.forEach(lane -> lane.moveNotesTo(notes));
    List<Slice> slices = new ArrayList<>();
    for (Lane lane : lanes) {
      long pastLimit = Math.max(0, lane.takeHeldUp() - plan.maxLag().toNanos());
      stalled += lane.measuringClosedLoop() ? pastLimit : 0;
      slices.addAll(lane.swap(saturated || pastLimit > 0));
    }
    samples.accept(
        new Sample(
            interval++,
            last,
            slices,
            missed ? List.of() : lanes.stream().map(Lane::occupancy).toList(),
            new Health(busy / 1e9, stalled / 1e9, 0, 0),
            notes,
            lanes.stream().flatMap(lane -> lane.meter().swapActivity().stream()).toList()));
    stalled = 0;
  }
}

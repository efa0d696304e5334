package dev.stampede.shard;

import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.LineClaim;
import dev.stampede.schedule.ShardIndex;
import dev.stampede.schedule.SharedCounter;
import dev.stampede.schedule.Timeline;
import dev.stampede.shard.ShardClock.Wakeup;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.transport.IoLoop;
import dev.stampede.units.Rate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One event loop's part of a run: its shards, and the sample that it takes of them at the end of
 * each interval. Only the loop's thread may touch it.
 */
public final class LoopRuntime {
  /** A loop that wanted a core for this share of an interval had no time to spare. */
  private static final double SATURATED = 0.95;

  /**
   * A loop gathers replies from this share on, until even with that saving it falls below the next.
   */
  private static final double GATHERS_FROM = 0.9;

  private static final double GATHERS_UNTIL = 0.75;

  /** How often it looks for a stall, and for the end of an interval or of the run. */
  private static final long TICK_NANOS = 50_000_000;

  /** Shared counters go out on every so many ticks. */
  private static final int TICKS_PER_PUBLICATION = 4;

  private final ShardClock clock;
  private final Plan plan;
  private final List<Quota> quotas;
  private final Consumer<Sample> samples;
  private final List<WorkloadShard> shards = new ArrayList<>();
  private final Wakeup tick;
  private final long intervalNanos;
  private final long tickNanos;
  private Consumer<Boolean> gather = unused -> {};
  private boolean bottleneck;
  private Timeline timeline;
  private long origin;
  private long drain;
  private long tickDue;
  private long lastCut;
  private long lastBusy;
  private long stalled;
  private int interval;
  private long ticks;
  private boolean measuringClosedLoop;
  private boolean started;
  private boolean finished;

  /**
   * There is one quota for each phase. The samples are numbered from 0 with no gaps, and the last
   * says so.
   */
  public LoopRuntime(IoLoop loop, Plan plan, List<Quota> quotas, Consumer<Sample> samples) {
    this(new EventLoopClock(loop), plan, quotas, samples);
    loop.gather(false);
    this.gather = wanted -> loop.gather(wanted && plan.gather());
  }

  /** For a warm-up, which has no quotas, and short intervals so that their code is compiled too. */
  public LoopRuntime(IoLoop loop, Plan plan, Duration interval, Consumer<Sample> samples) {
    this(new EventLoopClock(loop), plan, List.of(), interval.toNanos(), samples);
    loop.gather(plan.gather());
  }

  LoopRuntime(ShardClock clock, Plan plan, List<Quota> quotas, Consumer<Sample> samples) {
    this(clock, plan, quotas, Sample.NANOS, samples);
  }

  private LoopRuntime(
      ShardClock clock,
      Plan plan,
      List<Quota> quotas,
      long intervalNanos,
      Consumer<Sample> samples) {
    this.intervalNanos = intervalNanos;
    this.tickNanos = Math.min(TICK_NANOS, intervalNanos / 2);
    this.clock = clock;
    this.plan = plan;
    this.quotas = quotas;
    this.samples = samples;
    this.timeline = Timeline.of(plan.phases());
    this.tick = clock.alarm(this::onTick);
  }

  /**
   * A shard that is added to a run under way has no arrivals until it is given its {@link #pace}.
   */
  public WorkloadShard addShard(
      Workload workload,
      ClientPartition partition,
      ShardIndex index,
      DriverContext.Listener listener) {
    return addShard(workload, partition, index, listener, null);
  }

  /** The same for a shard that may have lines of a trace to send. */
  public WorkloadShard addShard(
      Workload workload,
      ClientPartition partition,
      ShardIndex index,
      DriverContext.Listener listener,
      @Nullable ReplayShare share) {
    WorkloadShard shard =
        new WorkloadShard(
            clock, plan, workload, partition, index, listener, quotas, this::finishIfDone);
    shards.add(shard);
    if (share != null) {
      shard.replay(share, task -> clock.loop().execute(task));
    }
    if (finished) {
      shard.finish();
    } else if (started) {
      shard.pace(0);
      shard.follow(origin, timeline, drain);
    }
    return shard;
  }

  /**
   * Starts the run, or takes a changed timeline. The origin is the clock's reading at instant 0.
   */
  public void follow(long origin, Timeline timeline, Duration drain) {
    this.origin = origin;
    this.timeline = timeline;
    this.drain = drain.toNanos();
    if (!started) {
      started = true;
      lastBusy = clock.busyNanos();
      lastCut = clock.now() - origin;
      if (finished) {
        cut(lastCut, true);
      } else {
        tick.set(origin);
      }
    }
    shards.forEach(shard -> shard.follow(origin, timeline, drain.toNanos()));
  }

  /** Renews the lease: the shards may send until the loop's clock reads this. */
  public void permit(long until) {
    shards.forEach(shard -> shard.permit(until));
  }

  /** Sets a workload's rate, as a total over the cluster. */
  public void pace(String workload, Rate rate) {
    shards.stream()
        .filter(shard -> shard.workload().name().equals(workload))
        .forEach(shard -> shard.pace(rate.perSecond()));
  }

  /** Hands drivers the counters that shards anywhere in the cluster have published. */
  public void onSharedCounters(List<SharedCounter> counters) {
    shards.forEach(shard -> shard.context().receive(counters));
  }

  /** The coordinator has noted a shard's claim. */
  public void onClaimNoted(LineClaim claim) {
    shards.forEach(shard -> shard.onClaimNoted(claim));
  }

  /** The clients of the shards that were added have connected. */
  public void startAdopted() {
    shards.forEach(WorkloadShard::startAdopted);
    onQuota();
  }

  /** A quota has grown. */
  public void onQuota() {
    shards.forEach(WorkloadShard::onQuota);
  }

  /** Stops at once, with no time for requests in flight. */
  public void halt() {
    timeline = timeline.stop(clock.now() - origin);
    shards.forEach(WorkloadShard::finish);
    finishIfDone();
  }

  /** Whether the last interval left it too little time, so that it may gather replies. */
  boolean bottleneck() {
    return bottleneck;
  }

  private void onTick() {
    long now = clock.now() - origin;
    noteStall(now);
    while (now >= (interval + 1) * intervalNanos && !justEnded()) {
      cut(now, false);
    }
    if (ticks++ % TICKS_PER_PUBLICATION == 0) {
      shards.forEach(shard -> shard.context().publish());
    }
    tickDue = (now / tickNanos + 1) * tickNanos;
    tick.set(origin + tickDue);
    finishIfDone();
  }

  /**
   * A run that ends on an interval's edge gets a moment to drain, so that it has no sliver of a
   * last interval.
   */
  private boolean justEnded() {
    long edge = (interval + 1) * intervalNanos;
    return timeline.end() == edge && clock.now() - origin < edge + 4 * tickNanos;
  }

  private void noteStall(long now) {
    boolean measuring = false;
    for (int i = 0; i < shards.size(); i++) {
      measuring |= shards.get(i).measuringClosedLoop();
    }
    if (measuring || measuringClosedLoop) {
      stalled += Math.max(0, now - tickDue - plan.maxLag().toNanos());
    }
    measuringClosedLoop = measuring;
  }

  private void finishIfDone() {
    long now = clock.now() - origin;
    if (finished || now < timeline.end() || !shards.stream().allMatch(WorkloadShard::finished)) {
      return;
    }
    finished = true;
    tick.cancel();
    if (started) {
      noteStall(now);
      cut(now, true);
    }
  }

  /** Ends an interval, and hands over its sample. */
  private void cut(long now, boolean last) {
    long busyTotal = clock.busyNanos();
    long busy = busyTotal - lastBusy;
    boolean saturated = now - lastCut >= intervalNanos / 2 && busy >= SATURATED * (now - lastCut);
    // After a stall, what is open now says nothing about the intervals that were missed.
    boolean missed = now >= (interval + 2) * intervalNanos;
    bottleneck = busy >= (bottleneck ? GATHERS_UNTIL : GATHERS_FROM) * (now - lastCut);
    gather.accept(bottleneck);
    lastBusy = busyTotal;
    lastCut = now;
    List<String> notes = new ArrayList<>();
    shards.forEach(shard -> shard.moveNotesTo(notes));
    List<Slice> slices = new ArrayList<>();
    for (WorkloadShard shard : shards) {
      long pastLimit = Math.max(0, shard.takeHeldUp() - plan.maxLag().toNanos());
      stalled += shard.measuringClosedLoop() ? pastLimit : 0;
      slices.addAll(shard.swap(saturated || pastLimit > 0));
    }
    samples.accept(
        new Sample(
            interval++,
            last,
            slices,
            missed ? List.of() : shards.stream().map(WorkloadShard::occupancy).toList(),
            new Health(busy / 1e9, stalled / 1e9, 0, 0),
            notes,
            shards.stream().flatMap(shard -> shard.meter().swapActivity().stream()).toList()));
    stalled = 0;
  }
}

package dev.stampede.shard;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Ramp;
import dev.stampede.plan.Replay;
import dev.stampede.plan.Workload;
import dev.stampede.random.Seeds;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.LineClaim;
import dev.stampede.schedule.ShardIndex;
import dev.stampede.schedule.Timeline;
import dev.stampede.shard.ShardClock.Wakeup;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.transport.Connection;
import dev.stampede.transport.Destination;
import dev.stampede.transport.IoLoop;
import dev.stampede.transport.SocketCounts;
import dev.stampede.units.Endpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One workload on one event loop. It has its {@link RequestDispatcher} send what its {@link Pacer}
 * finds due, and has each request accounted for when it ends. The public methods are for drivers,
 * and all are for the loop's thread only.
 */
public final class WorkloadShard {
  final RequestDispatcher dispatcher;
  private final ShardClock clock;
  private final Plan plan;
  private final Workload workload;
  private final ClientPartition partition;
  private final ShardIndex index;
  private final DriverContext context;
  private final List<Quota> quotas;
  private final Runnable onFinished;
  private final Meter meter;
  private final RequestAccounting accounting;
  private final Pacer pacer;
  private final ClientSlot[] slots;

  private final Backlog backlog = new Backlog();
  private final OwnLag ownLag = new OwnLag();

  private final OutstandingRequests outstanding;
  private final Map<Endpoint, SocketCounts> socketCounts = new HashMap<>();
  private final Runnable stepping;
  private final Wakeup pacing;

  private final long maxLag;
  private @Nullable LineSender replay;
  private long origin;
  private long drain;
  private long permittedUntil;

  private boolean started;

  private boolean finished;

  WorkloadShard(
      ShardClock clock,
      Plan plan,
      Workload workload,
      ClientPartition partition,
      ShardIndex index,
      DriverContext.Listener listener,
      List<Quota> quotas,
      Runnable onFinished) {
    long seed = Seeds.mix(plan.seed(), workload.name());
    SplittableRandom random = new SplittableRandom(Seeds.mix(seed, -1L - partition.first()));
    this.clock = clock;
    this.plan = plan;
    this.workload = workload;
    this.partition = partition;
    this.index = index;
    this.context = new DriverContext(workload.name(), index, listener);
    this.quotas = new ArrayList<>(quotas);
    this.onFinished = onFinished;
    this.meter = new Meter(workload.name(), plan.phases().size());
    this.accounting = new RequestAccounting(meter, plan.phases().size());
    this.pacer =
        new Pacer(plan, workload, partition, this.quotas, accounting, backlog, random.split());

    this.stepping = clock.deferred(this::step);
    this.pacing = clock.alarm(stepping);
    this.outstanding = new OutstandingRequests(clock, workload.timeout());
    this.maxLag = plan.maxLag().toNanos();
    this.permittedUntil = clock.now();
    this.slots = new ClientSlot[partition.size()];
    this.dispatcher =
        new RequestDispatcher(
            this, clock, pacer, backlog, accounting, outstanding, ownLag, slots, random, maxLag);
    Arrays.setAll(
        slots,
        position -> new ClientSlot(this, position, Seeds.mix(seed, partition.client(position))));
  }

  public IoLoop loop() {
    return clock.loop();
  }

  public Workload workload() {
    return workload;
  }

  /** The clients that this shard carries. */
  public ClientPartition partition() {
    return partition;
  }

  /** Its number among the workload's shards, over the whole cluster. */
  public ShardIndex index() {
    return index;
  }

  public DriverContext context() {
    return context;
  }

  public List<ClientSlot> slots() {
    return List.of(slots);
  }

  /** Where a driver looks up its series and counters, once. */
  public Meter meter() {
    return meter;
  }

  /** The index of the current phase, for counting what belongs to no request. */
  public int phase() {
    return pacer.phase();
  }

  /**
   * Whether the preload, once it is over, ended on its time limit and so may have left some out.
   */
  public boolean preloadRanOutOfTime() {
    return pacer.firstPhaseRanOutOfTime();
  }

  /** The present value of one of the current phase's factors. */
  public double factor(Function<Phase, Ramp> which) {
    Ramp ramp = which.apply(plan.phases().get(pacer.phase()));
    return ramp.steady() ? ramp.from() : ramp.at(pacer.progress(now()));
  }

  /** A closed connection whose bytes count toward this workload and its target. */
  public Connection connection(Destination destination, int spread, Connection.Listener listener) {
    return new Connection(
        loop(),
        destination,
        spread,
        workload.timeout(),
        socketCounts(destination.endpoint()),
        listener);
  }

  /** Where a socket that is not a {@link Connection} counts its bytes. */
  public SocketCounts socketCounts(Endpoint target) {
    return socketCounts.computeIfAbsent(
        target, unused -> accounting.socketCounts(target.toString(), pacer::phase));
  }

  /** The nanoseconds for which requests were held up since the last call. */
  long takeHeldUp() {
    return ownLag.takeHeldUp();
  }

  /**
   * Makes it send the lines of a trace. Call it before the shard starts.
   *
   * @param thread runs a task on the shard's thread, and any thread may call it
   */
  void replay(ReplayShare share, Executor thread) {
    Replay how = requireNonNull(workload.traffic().replay());
    ShardLines own = new ShardLines(share, how, plan.phases().size());
    replay = new LineSender(this, own, plan.phases(), pacer, backlog, accounting, ownLag);
    dispatcher.replay(replay);
    share.lines().forEach((phase, count) -> quotas.set(phase, own.quota(phase, count)));
    pacer.takeShare(share.ofRate());
    if (how.speed() != null) {
      pacer.followLog(own);
    }
    share.queue().onLines(() -> thread.execute(this::onLines));
  }

  void onClaimNoted(LineClaim claim) {
    if (replay != null && replay.lines.id().equals(claim.shard())) {
      replay.lines.onNoted(claim.upTo());
      onLines();
    }
  }

  /** If it was a lost node's, its clients have connected. */
  void startAdopted() {
    if (replay != null) {
      replay.lines.release();
      onLines();
    }
  }

  void onLines() {
    pacer.reconsider();
    stepping.run();
  }

  /**
   * Starts, or takes a changed timeline. The origin is the loop's clock reading at instant 0 of the
   * timeline.
   */
  void follow(long origin, Timeline timeline, long drain) {
    this.origin = origin;
    outstanding.countFrom(origin);
    this.drain = drain;
    if (replay != null && !started) {
      replay.lines.start(now());
    }
    started = true;
    pacer.follow(timeline);
    stepping.run();
  }

  /**
   * Renews the lease, which is the permission to send. The loop checks it itself, since a process
   * that wakes from a pause may run its loops before any actor has noticed.
   */
  void permit(long until) {
    if (started && !finished && !permitted(now())) {
      step();
      stepping.run();
    }
    permittedUntil += Math.max(0, until - permittedUntil);
  }

  void pace(double perSecond) {
    long now = now();
    if (started && !finished) {
      advance(now);
      stepping.run();
    }
    pacer.pace(perSecond, now);
  }

  void onQuota() {
    pacer.resume(now());
    stepping.run();
  }

  boolean finished() {
    return finished;
  }

  /**
   * Whether a stall of the loop would now distort measured times without making any arrival late.
   */
  boolean measuringClosedLoop() {
    return pacer.closedLoop() && pacer.running() && plan.phases().get(pacer.phase()).measured();
  }

  List<Slice> swap(boolean saturated) {
    accounting.settleBefore(pacer.phase() + (finished || !pacer.running() ? 1 : 0));
    ownLag.saturated(saturated);
    return accounting.swap(saturated);
  }

  void moveNotesTo(List<String> notes) {
    if (context.notesNearLimit()) {
      stepping.run();
    }
    context.moveNotesTo(notes);
  }

  /** Whether arrivals are waiting for a free client. */
  public boolean hasBacklog() {
    return backlog.size() > 0;
  }

  Occupancy occupancy() {
    return new Occupancy(
        workload.name(),
        outstanding.inFlight(),
        backlog.size() + outstanding.queued() + (replay == null ? 0 : replay.waiting()),
        accounting.connections());
  }

  boolean preloads(int phase) {
    return dispatcher.preloading() && plan.phases().get(phase).goal().preload();
  }

  int absorb(Request request, int arrivals) {
    return pacer.absorb(request.phase, arrivals, request.sent);
  }

  void queue(Request request) {
    outstanding.queue(request);
  }

  void dequeue(Request request) {
    outstanding.dequeue(request);
  }

  /** When the part of a reply that is being read arrived. */
  long arrival(Request request) {
    return Math.max(request.sent, arrival());
  }

  long arrival() {
    return clock.arrival() - origin;
  }

  /** The clock's reading at an instant of the run. */
  long onClock(long instant) {
    return origin + instant;
  }

  /** Looks for requests to send when the loop's turn ends. */
  void stepSoon() {
    stepping.run();
  }

  /** The same once the loop has seen to its sockets. */
  void stepAfterReading() {
    pacing.set(clock.now());
  }

  void end(Request request, @Nullable Failure failure) {
    if (finished) {
      return;
    } else if (!request.live) {
      throw new IllegalStateException("a client ended a request twice");
    }
    long ended = arrival(request);
    // One that fails in the queue was waiting for the target to take a connection.
    outstanding.remove(request);
    if (failure != null) {
      accounting.failed(request, failure, ended);
    } else {
      accounting.completed(request, ended);
      if (ended < pacer.timeline().end()) {
        accounting.served(request, pacer.phase(), !pacer.closedLoop());
      }
    }
    if (replay != null) {
      replay.holdFollowing(request, ended);
    }
    if (request.units > 0 && plan.phases().get(request.phase).hasQuota()) {
      // The phase may end here, and other loops may have ended requests since this reply arrived.
      quotas.get(request.phase).end(request.units, failure != null, now());
    }
    dispatcher.release(request, failure, ended);
  }

  /** Gives up on all that is in flight or due, and stops. */
  void finish() {
    if (finished) {
      return;
    }
    long now = now();
    abandonBacklog(now);
    if (replay != null) {
      replay.finish(now);
    }
    outstanding.abandon(
        sent -> {
          accounting.unfinished(sent, now);
          abandonLeg(sent, now);
        },
        queued -> {
          accounting.unsent(queued.phase, now - queued.scheduled, queued.ownLag);
          abandonLeg(queued, now);
        });
    finished = true;
    pacing.cancel();

    Stream.of(slots).map(slot -> slot.pause).filter(Objects::nonNull).forEach(Wakeup::cancel);
    onFinished.run();
  }

  private static void abandonLeg(Request request, long now) {
    if (request.group != null) {
      request.group.end(request, true, true, now);
    }
  }

  /** Nanoseconds since the run began. */
  public long now() {
    return clock.now() - origin;
  }

  private void step() {
    long now = now();
    if (!started || finished) {
      return;
    }
    if (now >= pacer.nextEvent() || !pacing.isSet()) {
      advance(now);
    }
    if (!permitted(now)) {
      abandonBacklog(now);
    } else if (!pacer.ended() || now - pacer.timeline().end() <= maxLag) {
      // An arrival from just before the end still goes out; one that a stall held past it does not.
      dispatcher.sendDue();
    }
    if (pacer.ended()) {
      abandonBacklog(now);
      if (outstanding.isEmpty() || now >= pacer.timeline().end() + drain) {
        finish();
      }
    }
  }

  private boolean permitted(long now) {
    return permittedUntil - (origin + now) > 0;
  }

  private void advance(long now) {
    if (replay != null) {
      replay.claim(now);
    }
    pacer.advance(now);
    dispatcher.followPacer();
    long next = pacer.ended() ? pacer.timeline().end() + drain : pacer.nextEvent();
    if (replay != null && !pacer.ended()) {
      next = Math.min(next, replay.lines.nextClaim());
    }
    pacing.set(origin + Math.min(next, now + 60 * Sample.NANOS));
  }

  private void abandonBacklog(long now) {
    for (; backlog.size() > 0; backlog.removeOldest()) {
      int phase = backlog.oldestPhase();
      if (replay != null) {
        replay.lines.abandonOldest();
      }
      long due = backlog.oldestInstant();
      accounting.unsent(phase, now - due, ownLag.ofUnsent(due, backlog.oldestNoticed(), now));
      if (!pacer.ended() && plan.phases().get(phase).hasQuota()) {
        quotas.get(phase).end(1, true, now);
      }
    }
  }
}

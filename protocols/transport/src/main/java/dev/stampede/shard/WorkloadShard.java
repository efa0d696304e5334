package dev.stampede.shard;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Ramp;
import dev.stampede.plan.Replay;
import dev.stampede.plan.Workload;
import dev.stampede.random.Seeds;
import dev.stampede.random.TimeDistribution;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.LineClaim;
import dev.stampede.schedule.ShardIndex;
import dev.stampede.schedule.Timeline;
import dev.stampede.shard.ShardClock.Wakeup;
import dev.stampede.stats.ErrorKind;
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
import java.util.ArrayDeque;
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
 * One workload on one event loop. It hands the requests that its {@link Pacer} finds due to free
 * clients, and has each accounted for when it ends. The public methods are for drivers, and all are
 * for the loop's thread only.
 */
public final class WorkloadShard {
  /** A closed loop pauses this long after failing to connect, or it would spin on a dead target. */
  private static final long RECONNECT_PAUSE_NANOS = 100_000_000;

  /** Past this many sends the shard yields, since a client may end its requests without any I/O. */
  private static final int MOST_SENDS_AT_ONCE = 1_024;

  /** Reading the clock for each of a pipeline's sends would cost 3% of a request. */
  private static final int SENDS_PER_CLOCK_READING = 16;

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
  private final ReadySlots ready;
  private final Backlog backlog = new Backlog();
  private final OwnLag ownLag = new OwnLag();
  private final ArrayDeque<ClientSlot> awaitingFollowUp = new ArrayDeque<>();
  private final ArrayDeque<ClientSlot> awaitingExtra = new ArrayDeque<>();
  private final ArrayDeque<LegGroup> spareGroups = new ArrayDeque<>();
  private final OutstandingRequests outstanding;
  private final Map<Endpoint, SocketCounts> socketCounts = new HashMap<>();
  private final Runnable stepping;
  private final Wakeup pacing;

  private final long maxLag;
  private @Nullable LineSender replay;
  private long origin;
  private long drain;
  private long permittedUntil;

  private int active;
  private boolean preloading;
  private boolean started;
  private boolean inStep;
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
    this.ready = new ReadySlots(partition.size(), random);
    this.stepping = clock.deferred(this::step);
    this.pacing = clock.alarm(stepping);
    this.outstanding = new OutstandingRequests(clock, workload.timeout());
    this.maxLag = plan.maxLag().toNanos();
    this.permittedUntil = clock.now();
    this.slots = new ClientSlot[partition.size()];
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

  private void onLines() {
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

  /** A closed loop needs no help: a client that owes requests just does not think. */
  void followUp(ClientSlot slot) {
    if (slot.owed++ == 0 && !pacer.closedLoop()) {
      awaitingFollowUp.add(slot);
      stepping.run();
    }
  }

  void extra(ClientSlot slot) {
    if (slot.extrasDue.add(now())) {
      awaitingExtra.add(slot);
    }
    stepping.run();
  }

  /** Whether arrivals are waiting for a free client. */
  public boolean hasBacklog() {
    return backlog.size() > 0;
  }

  /** A client has more places free, or fewer. */
  void addPlaces(ClientSlot slot, int places) {
    slot.free += places;
    updateReadiness(slot);
    if (!inStep) {
      stepping.run();
    }
  }

  void releasePlace(Request request) {
    if (request.live && leavePlace(request)) {
      addPlaces(request.slot, 1);
    }
  }

  /** Returns whether that frees the place, which the legs of one operation share. */
  private static boolean leavePlace(Request request) {
    boolean held = request.holdsPlace;
    request.holdsPlace = false;
    return held && (request.group == null || --request.group.holding == 0);
  }

  void pause(ClientSlot slot, long nanos) {
    if (!finished) {
      pauseUntil(slot, now() + nanos);
      updateReadiness(slot);
    }
  }

  Occupancy occupancy() {
    return new Occupancy(
        workload.name(),
        outstanding.inFlight(),
        backlog.size() + outstanding.queued() + (replay == null ? 0 : replay.waiting()),
        accounting.connections());
  }

  /** Puts a slot among those that can send now, or takes it out. */
  void updateReadiness(ClientSlot slot) {
    boolean awaited = backlog.size() > 0 && ready.isEmpty();
    ready.set(
        slot,
        slot.free > 0
            && slot.position < active
            && (slot.pause == null || !slot.pause.isSet())
            && (!preloading || (slot.preloadLeft > 0 && requireNonNull(slot.client).canPreload())));
    if (awaited && !ready.isEmpty()) {
      ownLag.clientFreed(clock.arrival() - origin);
    }
  }

  boolean preloads(int phase) {
    return preloading && plan.phases().get(phase).goal().preload();
  }

  int absorb(Request request, int arrivals) {
    return pacer.absorb(request.phase, arrivals, request.sent);
  }

  /** As a follow-up does, a leg stands in for the oldest arrival that waits, or else the next. */
  @Nullable Request addLeg(Request other) {
    Request leg;
    if (replay != null) {
      leg = replay.beginLeg(other);
    } else if (backlog.size() > 0) {
      leg = beginOldest(other.slot, now());
    } else if (pacer.closedLoop() ? pacer.running() && pacer.takeQuota() : pacer.takeAhead()) {
      leg = beginUnscheduled(other.slot, now());
    } else {
      return null;
    }
    groupOf(other).add(leg);
    return leg;
  }

  LegGroup groupOf(Request request) {
    LegGroup group = request.group;
    if (group == null) {
      group = spareGroups.isEmpty() ? new LegGroup() : spareGroups.removeLast();
      group.begin(request);
    }
    return group;
  }

  void queue(Request request) {
    outstanding.queue(request);
  }

  void dequeue(Request request) {
    outstanding.dequeue(request);
  }

  /** When the part of a reply that is being read arrived. */
  long arrival(Request request) {
    return Math.max(request.sent, clock.arrival() - origin);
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
    if (leavePlace(request)) {
      request.slot.free++;
      if (pacer.closedLoop()) {
        startPause(request.slot, failure, ended);
      }
    }
    LegGroup group = request.group;
    if (group != null
        && group.end(
            request,
            failure != null,
            failure != null && RequestAccounting.ranOutOfTime(failure),
            ended)) {
      spareGroups.add(group);
      group = null;
    }
    if (replay != null && group == null) {
      replay.ended(request);
    }
    request.slot.giveBack(request);
    updateReadiness(request.slot);
    if (!inStep) {
      stepping.run();
    }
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
      inStep = true;
      sendExtras();
      sendFollowUps();
      if (replay == null) {
        dispatch();
      } else {
        dispatchLines(replay);
      }
      inStep = false;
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
    if (preloading != pacer.preloading()) {
      preloading = pacer.preloading();
      Stream.of(slots).forEach(this::updateReadiness);
    }
    while (active != pacer.active()) {
      updateReadiness(slots[active < pacer.active() ? active++ : --active]);
    }
    long next = pacer.ended() ? pacer.timeline().end() + drain : pacer.nextEvent();
    if (replay != null && !pacer.ended()) {
      next = Math.min(next, replay.lines.nextClaim());
    }
    pacing.set(origin + Math.min(next, now + 60 * Sample.NANOS));
  }

  private void dispatch() {
    long now = 0;
    for (int left = MOST_SENDS_AT_ONCE; !ready.isEmpty(); left--) {
      if (left == 0) {
        pacing.set(clock.now());
        return;
      }
      if (left % SENDS_PER_CLOCK_READING == 0) {
        now = now();
      }
      if (backlog.size() > 0) {
        send(beginOldest(ready.any(), now));
      } else if (pacer.closedLoop()
          && pacer.running()
          && !context.notesNearLimit()
          && pacer.takeQuota()) {
        send(beginUnscheduled(ready.any(), now));
      } else {
        return;
      }
    }
  }

  private void dispatchLines(LineSender sender) {
    boolean full = sender.lines.isFull();
    for (int left = MOST_SENDS_AT_ONCE; !ready.isEmpty() && sender.next(ready.any()); left--) {
      if (left == 1) {
        pacing.set(clock.now());
        break;
      }
    }
    long now = now();
    if (full && !sender.lines.isFull()) {
      onLines();
    }
    sender.claim(now);
    if (outstanding.isEmpty()) {
      sender.idle(now);
    }
  }

  /**
   * A follow-up stands in for the oldest arrival that waits, so that it hides no time in the queue,
   * or else for the next to come. What cannot go now waits for its client's next ordinary turn.
   */
  private void sendFollowUps() {
    for (ClientSlot slot = awaitingFollowUp.poll(); slot != null; slot = awaitingFollowUp.poll()) {
      while (slot.owed > 0 && slot.free > 0) {
        if (backlog.size() > 0) {
          send(beginOldest(slot, now()));
        } else if (pacer.takeAhead()) {
          send(beginUnscheduled(slot, now()));
        } else {
          break;
        }
      }
      slot.owed = 0;
    }
  }

  /** An extra request is scheduled once it can go, and its wait for that is in its times. */
  private void sendExtras() {
    for (int left = awaitingExtra.size(); left > 0; left--) {
      ClientSlot slot = awaitingExtra.remove();
      while (slot.free > 0 && !slot.extrasDue.isEmpty() && pacer.running() && pacer.takeQuota()) {
        accounting.scheduled(pacer.phase());
        Request request = begin(slot, pacer.phase(), slot.extrasDue.remove(), now(), 0);
        request.extra = true;
        send(request);
      }
      if (slot.extrasDue.stillWaiting()) {
        awaitingExtra.add(slot);
      }
    }
  }

  Request beginOldest(ClientSlot slot, long now) {
    long due = backlog.oldestInstant();
    int phase = backlog.oldestPhase();
    long own = ownLag.ofSent(due, backlog.oldestNoticed(), now);
    backlog.removeOldest();
    return begin(slot, phase, due, now, own);
  }

  Request beginUnscheduled(ClientSlot slot, long now) {
    accounting.scheduled(pacer.phase());
    return begin(slot, pacer.phase(), now, now, pacer.closedLoop() ? Request.NONE : 0);
  }

  Request begin(ClientSlot slot, int phase, long scheduled, long now, long own) {
    Request request = slot.borrow(accounting.whole());
    request.series = accounting.whole();
    request.phase = phase;
    request.units = 1;
    request.holdsPlace = true;
    request.extra = false;
    request.scheduled = scheduled;
    request.firstByte = Request.NONE;
    request.ownLag = own;
    outstanding.add(request, now);
    if (now - scheduled > maxLag) {
      accounting.overdue(phase);
    }
    return request;
  }

  void send(Request request) {
    ClientSlot slot = request.slot;
    slot.free--;
    slot.owed = Math.max(0, slot.owed - (request.extra ? 0 : 1));
    slot.preloadLeft -= preloading ? 1 : 0;
    updateReadiness(slot);
    requireNonNull(slot.client).send(request);
    if (preloading) {
      updateReadiness(slot);
    }
  }

  private void startPause(ClientSlot slot, @Nullable Failure failure, long now) {
    TimeDistribution thinkTime = workload.thinkTime();
    long pause =
        thinkTime == null || slot.owed > 0 || preloading ? 0 : thinkTime.nanos(slot.thinking);
    if (failure != null
        && (failure.kind().blame() == ErrorKind.Blame.UNREACHABLE
            || failure.kind().blame() == ErrorKind.Blame.GENERATOR)) {
      pause = Math.max(pause, RECONNECT_PAUSE_NANOS);
    }
    if (pause > 0) {
      pauseUntil(slot, now + pause);
    }
  }

  private void pauseUntil(ClientSlot slot, long instant) {
    if (slot.pause == null) {
      slot.pause =
          clock.alarm(
              () -> {
                updateReadiness(slot);
                stepping.run();
              });
    }
    slot.pause.set(origin + instant);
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

package dev.stampede.shard;

import static java.util.Objects.requireNonNull;

import dev.stampede.random.TimeDistribution;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import java.util.ArrayDeque;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps track of which of a shard's clients can send, and gives them the requests that are due.
 * Only the loop's thread may touch it.
 */
final class RequestDispatcher {
  /** A closed loop pauses this long after failing to connect, or it would spin on a dead target. */
  private static final long RECONNECT_PAUSE_NANOS = 100_000_000;

  /** Past this many sends the shard yields, since a client may end its requests without any I/O. */
  private static final int MOST_SENDS_AT_ONCE = 1_024;

  /** Reading the clock for each of a pipeline's sends would cost 3% of a request. */
  private static final int SENDS_PER_CLOCK_READING = 16;

  private final WorkloadShard shard;
  private final ShardClock clock;
  private final Pacer pacer;
  private final Backlog backlog;
  private final RequestAccounting accounting;
  private final OutstandingRequests outstanding;
  private final OwnLag ownLag;
  private final ClientSlot[] slots;
  private final ReadySlots ready;
  private final ArrayDeque<ClientSlot> awaitingFollowUp = new ArrayDeque<>();
  private final ArrayDeque<ClientSlot> awaitingExtra = new ArrayDeque<>();
  private final ArrayDeque<LegGroup> spareGroups = new ArrayDeque<>();
  private final long maxLag;
  private @Nullable LineSender replay;
  private int active;
  private boolean preloading;
  private boolean sending;

  RequestDispatcher(
      WorkloadShard shard,
      ShardClock clock,
      Pacer pacer,
      Backlog backlog,
      RequestAccounting accounting,
      OutstandingRequests outstanding,
      OwnLag ownLag,
      ClientSlot[] slots,
      SplittableRandom random,
      long maxLag) {
    this.shard = shard;
    this.clock = clock;
    this.pacer = pacer;
    this.backlog = backlog;
    this.accounting = accounting;
    this.outstanding = outstanding;
    this.ownLag = ownLag;
    this.slots = slots;
    this.ready = new ReadySlots(slots.length, random);
    this.maxLag = maxLag;
  }

  /** Makes it send the lines of a trace. */
  void replay(LineSender sender) {
    replay = sender;
  }

  boolean preloading() {
    return preloading;
  }

  /** Takes over from the pacer which clients are active, and whether they preload. */
  void followPacer() {
    if (preloading != pacer.preloading()) {
      preloading = pacer.preloading();
      Stream.of(slots).forEach(this::updateReadiness);
    }
    while (active != pacer.active()) {
      updateReadiness(slots[active < pacer.active() ? active++ : --active]);
    }
  }

  /** Sends all that can go now. */
  void sendDue() {
    sending = true;
    sendExtras();
    sendFollowUps();
    if (replay == null) {
      dispatch();
    } else {
      dispatchLines(replay);
    }
    sending = false;
  }

  /** Frees what an ended request held, and lets its client go on. */
  void release(Request request, @Nullable Failure failure, long ended) {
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
    stepUnlessSending();
  }

  private void stepUnlessSending() {
    if (!sending) {
      shard.stepSoon();
    }
  }

  /** A closed loop needs no help: a client that owes requests just does not think. */
  void followUp(ClientSlot slot) {
    if (slot.owed++ == 0 && !pacer.closedLoop()) {
      awaitingFollowUp.add(slot);
      shard.stepSoon();
    }
  }

  void extra(ClientSlot slot) {
    if (slot.extrasDue.add(shard.now())) {
      awaitingExtra.add(slot);
    }
    shard.stepSoon();
  }

  /** A client has more places free, or fewer. */
  void addPlaces(ClientSlot slot, int places) {
    slot.free += places;
    updateReadiness(slot);
    stepUnlessSending();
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
    if (!shard.finished()) {
      pauseUntil(slot, shard.now() + nanos);
      updateReadiness(slot);
    }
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
      ownLag.clientFreed(shard.arrival());
    }
  }

  /** As a follow-up does, a leg stands in for the oldest arrival that waits, or else the next. */
  @Nullable Request addLeg(Request other) {
    Request leg;
    if (replay != null) {
      leg = replay.beginLeg(other);
    } else if (backlog.size() > 0) {
      leg = beginOldest(other.slot, shard.now());
    } else if (pacer.closedLoop() ? pacer.running() && pacer.takeQuota() : pacer.takeAhead()) {
      leg = beginUnscheduled(other.slot, shard.now());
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

  private void dispatch() {
    long now = 0;
    for (int left = MOST_SENDS_AT_ONCE; !ready.isEmpty(); left--) {
      if (left == 0) {
        shard.stepAfterReading();
        return;
      }
      if (left % SENDS_PER_CLOCK_READING == 0) {
        now = shard.now();
      }
      if (backlog.size() > 0) {
        send(beginOldest(ready.any(), now));
      } else if (pacer.closedLoop()
          && pacer.running()
          && !shard.context().notesNearLimit()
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
        shard.stepAfterReading();
        break;
      }
    }
    long now = shard.now();
    if (full && !sender.lines.isFull()) {
      shard.onLines();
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
          send(beginOldest(slot, shard.now()));
        } else if (pacer.takeAhead()) {
          send(beginUnscheduled(slot, shard.now()));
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
        Request request = begin(slot, pacer.phase(), slot.extrasDue.remove(), shard.now(), 0);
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
    TimeDistribution thinkTime = shard.workload().thinkTime();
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
                shard.stepSoon();
              });
    }
    slot.pause.set(shard.onClock(instant));
  }
}

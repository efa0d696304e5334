package dev.stampede.shard;

import static java.util.Objects.requireNonNull;

import dev.stampede.feed.FeedLine;
import dev.stampede.plan.Phase;
import java.util.List;

/**
 * In a replay, pairs a shard's arrivals and free clients with the lines of its trace. Only the
 * loop's thread may touch it.
 */
final class LineSender {
  final ShardLines lines;
  private final KeyOrder keys;
  private final WorkloadShard shard;
  private final List<Phase> phases;
  private final Pacer pacer;
  private final Backlog backlog;
  private final RequestAccounting accounting;
  private final OwnLag ownLag;

  /** Since when a free client has waited for a line to be read or claimed. */
  private long awaitingLine = Request.NONE;

  LineSender(
      WorkloadShard shard,
      ShardLines lines,
      List<Phase> phases,
      Pacer pacer,
      Backlog backlog,
      RequestAccounting accounting,
      OwnLag ownLag) {
    this.shard = shard;
    this.lines = lines;
    this.keys = new KeyOrder(requireNonNull(shard.workload().traffic().replay()).byKey());
    this.phases = phases;
    this.pacer = pacer;
    this.backlog = backlog;
    this.accounting = accounting;
    this.ownLag = ownLag;
  }

  /** Sends a line on a free client, or holds one behind its key. Returns false if none can go. */
  boolean next(ClientSlot slot) {
    KeyOrder.Held held = keys.next();
    if (held != null) {
      send(held, slot);
      return true;
    }
    return wantsLine() && lineReady() && take(slot);
  }

  /** Another leg of a line's operation, which counts toward no rate or goal. */
  Request beginLeg(Request other) {
    accounting.scheduled(other.phase);
    Request leg =
        shard.dispatcher.begin(other.slot, other.phase, other.scheduled, shard.now(), other.ownLag);
    leg.units = 0;
    leg.line = other.line;
    return leg;
  }

  /** Queues what is to follow a request. The line counts toward the goal when that has ended. */
  void holdFollowing(Request request, long now) {
    if (request.following == null) {
      return;
    }
    FeedLine line = requireNonNull(request.line);
    FeedLine next = new FeedLine(line.position(), now, line.key(), request.following);
    long due = pacer.closedLoop() ? Request.NONE : now;
    if (due != Request.NONE) {
      accounting.scheduled(request.phase);
    }
    keys.follow(new KeyOrder.Held(next, request.phase, due, request.units, true));
    request.following = null;
    request.units = 0;
  }

  /** The request has ended, and so has any other leg of its line. */
  void ended(Request request) {
    keys.ended(requireNonNull(request.line));
  }

  /** How many requests are due, and wait for an earlier one of their key. */
  int waiting() {
    return pacer.closedLoop() ? 0 : keys.size();
  }

  void claim(long now) {
    if (!pacer.ended()) {
      lines.claim(
          now, pacer.phase(), backlog.size(), pacer.closedLoop() ? shard.partition().size() : 0);
    }
  }

  /** Nothing is in flight. */
  void idle(long now) {
    if (keys.size() == 0) {
      lines.idle(now);
    }
  }

  /** Gives up on the lines that are held. */
  void finish(long now) {
    keys.abandon(
        held -> {
          if (held.due() != Request.NONE) {
            accounting.unsent(held.phase(), now - held.due(), 0);
          }
        });
    lines.finish(pacer.phase());
  }

  private boolean wantsLine() {
    return !keys.isFull()
        && (backlog.size() > 0
            || (pacer.closedLoop()
                && pacer.running()
                && !shard.context().notesNearLimit()
                && lines.remainIn(pacer.phase())));
  }

  /** A wait for a line is the generator's own. */
  private boolean lineReady() {
    boolean ready = lines.ready();
    if (!ready && awaitingLine == Request.NONE) {
      awaitingLine = shard.now();
    } else if (ready && awaitingLine != Request.NONE) {
      ownLag.heldUp(awaitingLine, shard.now());
      awaitingLine = Request.NONE;
    }
    return ready;
  }

  /** Returns false if the quota has no room. */
  private boolean take(ClientSlot slot) {
    boolean arrival = backlog.size() > 0;
    if (!arrival && !pacer.takeQuota()) {
      return false;
    }
    int phase = arrival ? backlog.oldestPhase() : pacer.phase();
    FeedLine line = lines.take(phase);
    if (keys.admit(line, phase, arrival ? backlog.oldestInstant() : Request.NONE)) {
      Request request =
          arrival
              ? shard.dispatcher.beginOldest(slot, shard.now())
              : shard.dispatcher.beginUnscheduled(slot, shard.now());
      request.line = line;
      shard.dispatcher.send(request);
    } else if (arrival) {
      backlog.removeOldest();
    }
    return true;
  }

  private void send(KeyOrder.Held held, ClientSlot slot) {
    long now = shard.now();
    Request request;
    if (held.due() != Request.NONE) {
      request = shard.dispatcher.begin(slot, held.phase(), held.due(), now, 0);
      request.units = held.units();
    } else if (phases.get(held.phase()).hasQuota()) {
      accounting.scheduled(held.phase());
      request = shard.dispatcher.begin(slot, held.phase(), now, now, Request.NONE);
      request.units = held.units();
    } else {
      request = shard.dispatcher.beginUnscheduled(slot, now);
      request.units = 0;
    }
    request.line = held.line();
    request.extra = held.extra();
    shard.dispatcher.send(request);
  }
}

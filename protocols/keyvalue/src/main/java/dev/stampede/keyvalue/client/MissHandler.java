package dev.stampede.keyvalue.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.keyvalue.codec.KeyReply;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.FillPolicy;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.random.TimeDistribution;
import dev.stampede.shard.ClientSlot;

/** Does for one client what a cache-aside application does about a miss. */
final class MissHandler {
  private static final long NOT_DRAWN = -1;

  private final KeyValueShard context;
  private final KeyValueMetrics metrics;
  private final ClientSlot slot;
  private final FollowUps followUps;
  private final FillPolicy policy;
  private final boolean cacheAside;
  private final boolean closedLoop;
  private final boolean onTop;

  /** The backend is asked once for all the keys that one reply lacks. */
  private long backendNanos = NOT_DRAWN;

  MissHandler(KeyValueShard context, ClientSlot slot, FollowUps followUps) {
    this.context = context;
    this.slot = slot;
    this.followUps = followUps;
    metrics = context.metrics();
    policy = context.settings().fills();
    cacheAside = context.settings().cacheAside();
    closedLoop = slot.shard().workload().rate() == null;
    onTop = policy.onTop() && !closedLoop;
  }

  /** Takes a reply that may have misses, or may have been given leases. */
  void read(KeyValueCall call) {
    backendNanos = NOT_DRAWN;
    for (int key = 0; cacheAside && key < call.exchange.keys(); key++) {
      KeyReply answer = call.exchange.answer(key);
      if (answer.lease() == KeyReply.Lease.WON) {
        won(call, key);
      } else if (!answer.isHit() && call.exchange.command().reads()) {
        missed(call, key);
      }
    }
  }

  /** Takes the reply to a {@link Command#LEASE}. */
  void leaseAnswered(KeyValueCall call) {
    backendNanos = NOT_DRAWN;
    if (call.exchange.status() == ReplyStatus.OK) {
      won(call, 0);
    } else {
      awaitOther(call, 0);
    }
  }

  /** A fill has been answered, or has failed. */
  void fillEnded(KeyValueCall call, boolean answered) {
    Item item = call.exchange.item(0);
    FillTracker tracker = context.tracker();
    if (tracker != null) {
      tracker.end(item.keyHash(), slot.shard().now());
    }
    if (answered) {
      call.request().count(metrics.fills, 1);
      if (call.purpose == FollowUp.Purpose.DUPLICATE_FILL
          || call.exchange.status() == ReplyStatus.NOT_STORED) {
        call.request().count(metrics.duplicateFills, 1);
      }
    }
    if (call.releasesLease) {
      enqueue(followUps.create(Command.RELEASE, item));
    }
  }

  void delayEnded(FollowUp followUp) {
    enqueue(followUp);
    if (!onTop) {
      slot.followUp();
    }
    if (closedLoop) {
      slot.returnPlace();
    }
  }

  private void missed(KeyValueCall call, int key) {
    if (policy.leases() != null && !context.traffic().leasesInGets()) {
      FollowUp lease = followUps.create(Command.LEASE, call.exchange.item(key));
      lease.getSent = getSent(call);
      enqueue(lease);
    } else if (policy.leases() != null
        && call.exchange.answer(key).lease() == KeyReply.Lease.HELD_BY_ANOTHER) {
      awaitOther(call, key);
    } else {
      fill(call, key);
    }
  }

  private void won(KeyValueCall call, int key) {
    call.request().count(metrics.leasesWon, 1);
    fill(call, key);
  }

  private void awaitOther(KeyValueCall call, int key) {
    call.request().count(metrics.leaseWaits, 1);
    long nanos = requireNonNull(policy.leases()).retry().toNanos();
    if (hasRoom(call, nanos)) {
      after(nanos, followUps.create(Command.GET, call.exchange.item(key)));
    }
  }

  private void fill(KeyValueCall call, int key) {
    if (backendNanos == NOT_DRAWN) {
      TimeDistribution delay = policy.delay();
      backendNanos = delay == null ? 0 : delay.nanos(slot.random());
    }
    if (hasRoom(call, backendNanos)) {
      FollowUp fill = followUps.create(policy.store(), call.exchange.item(key));
      fill.purpose =
          isDuplicate(call, fill.item) ? FollowUp.Purpose.DUPLICATE_FILL : FollowUp.Purpose.FILL;
      fill.releasesLease = call.exchange.command() == Command.LEASE;
      after(backendNanos, fill);
    }
  }

  private boolean isDuplicate(KeyValueCall call, Item item) {
    FillTracker tracker = context.tracker();
    if (tracker == null) {
      return false;
    }
    long now = slot.shard().now();
    return tracker.begin(
        item.keyHash(),
        getSent(call),
        now + backendNanos + slot.shard().workload().timeout().toNanos());
  }

  /** When the get was sent whose miss this call answers for. */
  private long getSent(KeyValueCall call) {
    return call.exchange.command() == Command.LEASE
        ? call.getSent
        : slot.shard().now() - call.request().nanosSinceSent();
  }

  private boolean hasRoom(KeyValueCall call, long nanos) {
    boolean full = nanos > 0 && context.delayed().isFull();
    if (full) {
      call.request().count(metrics.fillsDropped, 1);
    }
    return !full;
  }

  // With no rate a client is one thread of the application, and so has to wait too.
  private void after(long nanos, FollowUp followUp) {
    if (nanos == 0) {
      enqueue(followUp);
      return;
    }
    context.delayed().add(followUp, this, nanos);
    if (closedLoop) {
      slot.takePlace();
    }
  }

  private void enqueue(FollowUp followUp) {
    followUps.queue(onTop).addLast(followUp);
    if (onTop) {
      slot.extra();
    }
  }
}

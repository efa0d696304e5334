package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.codec.KeyReply;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.CommandSchedule;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.ItemSource;
import dev.stampede.keyvalue.items.ItemSource.StoreState;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;

/** Counts what one client's replies say, and notes the requests that they call for. */
final class ReplyHandler {
  private final KeyValueSettings settings;
  private final KeyValueMetrics metrics;
  private final ClientSlot slot;
  private final ClientGroup group;
  private final ItemSource items;
  private final Router router;
  private final FollowUps followUps;
  private final CommandSchedule schedule;
  private final ValueVerifier verifier;
  private final MissHandler misses;
  private final boolean needsClock;

  ReplyHandler(
      KeyValueShard context,
      ClientSlot slot,
      ClientGroup group,
      ItemSource items,
      Router router,
      RequestComposer composer) {
    this.slot = slot;
    this.group = group;
    this.items = items;
    this.router = router;
    settings = context.settings();
    metrics = context.metrics();
    followUps = composer.followUps();
    schedule = composer.schedule();
    verifier = new ValueVerifier(settings, slot.shard(), items, router, metrics);
    misses = new MissHandler(context, slot, followUps);
    needsClock = settings.anyExpire();
  }

  /** Takes a reply that is no error. */
  void answered(KeyValueCall call, String server) {
    switch (call.exchange.command()) {
      case GET, GETS, GAT -> bookRead(call, server);
      case LEASE -> misses.leaseAnswered(call);
      case RELEASE, CUSTOM -> metrics.countRefusal(call.request(), call.exchange.status());
      default -> bookChange(call);
    }
  }

  void failed(KeyValueCall call) {
    switch (call.exchange.command()) {
      case GET, GETS, LEASE, RELEASE, CUSTOM -> {}
      default -> endChange(call, StoreState.UNKNOWN);
    }
    if (call.purpose != FollowUp.Purpose.OTHER) {
      misses.fillEnded(call, false);
    }
  }

  /** The time in the run, where lifetimes make it matter. */
  long nowMillis() {
    return needsClock ? slot.shard().now() / 1_000_000 : 0;
  }

  private void bookRead(KeyValueCall call, String server) {
    KeyValueExchange exchange = call.exchange;
    Request request = call.request();
    if (exchange.command() == Command.GAT) {
      endChange(call, exchange.hits() > 0 ? StoreState.STORED : StoreState.GONE);
    }
    long bytes = 0;
    for (int key = 0; key < exchange.keys(); key++) {
      KeyReply answer = exchange.answer(key);
      if (answer.isHit() && answer.isMarkedStale()) {
        takeOrLeaveStale(call, key);
      }
      if (verifier.isNeeded()) {
        verifier.judge(call, key, server, nowMillis());
      }
      if (answer.isHit()) {
        bytes += exchange.item(key).keyLength() + answer.length();
      }
      metrics.countForKeyspace(request, exchange.item(key), answer.isHit());
    }
    request.count(metrics.hits, exchange.hits());
    request.count(metrics.misses, exchange.keys() - exchange.hits());
    request.count(metrics.objectBytes, bytes);
    misses.read(call);
    if (exchange.command() == Command.GETS && schedule.casFollows(exchange.hits() > 0)) {
      followUps.queue(false).addFirst(followUps.create(Command.CAS, exchange.item(0)));
    }
  }

  private void takeOrLeaveStale(KeyValueCall call, int key) {
    if (settings.servesStale()) {
      call.request().count(metrics.staleHits, 1);
    } else {
      call.exchange.unclaim(key);
    }
  }

  private void bookChange(KeyValueCall call) {
    Command command = call.exchange.command();
    ReplyStatus status = call.exchange.status();
    Item item = call.exchange.item(0);
    if (status == ReplyStatus.OK) {
      if (command.stores() || command.extendsValue()) {
        int length = command.stores() ? item.valueLength() : item.additionLength();
        call.request().count(metrics.objectBytes, item.keyLength() + length);
      }
      endChange(call, command == Command.DELETE ? StoreState.GONE : StoreState.STORED);
    } else {
      metrics.countRefusal(call.request(), call.exchange.status());
      if (status == ReplyStatus.NOT_FOUND && command.counts()) {
        followUps.queue(false).addLast(followUps.create(Command.ADD, item));
      }
      boolean absent = status == ReplyStatus.NOT_FOUND || command == Command.REPLACE;
      endChange(call, absent ? StoreState.GONE : StoreState.UNKNOWN);
    }
    if (call.purpose != FollowUp.Purpose.OTHER) {
      misses.fillEnded(call, true);
    } else if (command == Command.TOUCH) {
      misses.read(call);
    }
  }

  private void endChange(KeyValueCall call, StoreState fate) {
    boolean spoilt = call.spoilt || fate == StoreState.UNKNOWN;
    int next = router.nextCopy(call.server);
    if (next != Router.NONE) {
      copy(call, next, spoilt);
    } else if (!call.exchange.command().extendsValue()) {
      items.settle(call.exchange.item(0), spoilt ? StoreState.UNKNOWN : fate, nowMillis());
      group.settled(slot);
    }
  }

  // A change holds its slot of the window, so it ends before another begins. A gat is read once.
  private void copy(KeyValueCall call, int server, boolean spoilt) {
    Command command = call.exchange.command();
    FollowUp copy =
        followUps.create(command == Command.GAT ? Command.TOUCH : command, call.exchange.item(0));
    copy.server = server;
    copy.spoilt = spoilt;
    boolean extra = call.request().isExtra();
    followUps.queue(extra).addFirst(copy);
    if (extra) {
      slot.extra();
    }
  }
}

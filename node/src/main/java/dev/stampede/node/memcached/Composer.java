package dev.stampede.node.memcached;

import dev.stampede.items.Command;
import dev.stampede.items.CommandSchedule;
import dev.stampede.items.Item;
import dev.stampede.items.ItemSource;
import dev.stampede.plan.MemcachedTraffic;
import dev.stampede.plan.MemcachedTraffic.Udp;
import dev.stampede.protocols.memcached.Codec;
import dev.stampede.protocols.memcached.Exchange;
import dev.stampede.protocols.memcached.Reassembler;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Decides a client's next request. What earlier replies call for goes first, then the rest of a
 * multi-get that did not fit one request, then the mix.
 */
final class Composer {
  /** A request that an earlier reply calls for. */
  private static final class FollowUp {
    final Item item = new Item();
    Command command = Command.SET;

    /** The server of a change's next copy, or none for a change that has yet to begin. */
    int server;

    boolean spoilt;
  }

  private final ItemSource items;
  private final Router router;
  private final RandomGenerator random;
  private final CommandSchedule schedule;
  private final Codec codec;
  private final double verifyShare;
  private final boolean getsOverUdp;
  private final boolean watchesReplicas;

  // Follow-ups go before new work, so there are never more than keys in flight.
  private final ArrayDeque<FollowUp> followUps = new ArrayDeque<>(0);
  private final ArrayDeque<FollowUp> spareFollowUps = new ArrayDeque<>(0);

  private final Item[] batch;
  private final int[] batchServers;
  private int batchSize;
  private int turn;
  private long preloaded;

  Composer(MemcachedTraffic traffic, ItemSource items, Router router, RandomGenerator random) {
    this.items = items;
    this.router = router;
    this.random = random;
    schedule = new CommandSchedule(traffic.profile().mix(), traffic.multiGet());
    codec = Codec.of(traffic.protocol());
    verifyShare = traffic.verify().value();
    getsOverUdp = traffic.udp() != Udp.NEVER;
    watchesReplicas = traffic.replication() != null;
    batch = new Item[traffic.multiGet() > 1 ? traffic.multiGet() : 0];
    Arrays.setAll(batch, unused -> new Item());
    batchServers = new int[batch.length];
  }

  /** Has an object stored next, unless something else changes it first. */
  void refill(Command command, Item item) {
    follow(command, item, Router.NONE, false);
  }

  /** Has a change that is under way repeated on another server. */
  void copy(Command command, Item item, int server, boolean spoilt) {
    follow(command, item, server, spoilt);
  }

  /**
   * How many of the next requests would finish what earlier ones began. A multi-get's rest is one.
   */
  int workInHand() {
    return followUps.size() + (batchSize > 0 ? 1 : 0);
  }

  /** How many objects the preload has begun to store. */
  long preloaded() {
    return preloaded;
  }

  void composePreload(Call call) {
    if (!composeFollowUp(call)) {
      preloaded++;
      items.chooseToPreload(call.exchange.begin(Command.SET).nextItem());
      finishSingle(call);
    }
  }

  /** Fills a call. A multi-get asks the allowance how many of its keys it may send now. */
  void compose(Call call, Allowance allowance) {
    if (composeFollowUp(call)) {
      return;
    }
    if (batchSize == 0) {
      Command command = schedule.next();
      if (command != Command.GET || batch.length == 0 || !drawBatch()) {
        composeSingle(call, command);
        return;
      }
    }
    composeMultiGet(call, allowance);
  }

  /** Grants at least one of the keys that a request wants. */
  interface Allowance {
    int grant(Call call, int keys);
  }

  private void follow(Command command, Item item, int server, boolean spoilt) {
    FollowUp followUp = spareFollowUps.isEmpty() ? new FollowUp() : spareFollowUps.remove();
    followUp.command = command;
    followUp.item.copy(item);
    followUp.server = server;
    followUp.spoilt = spoilt;
    if (server == Router.NONE) {
      followUps.addLast(followUp);
    } else {
      // A change holds its slot of the window, so it ends before another begins.
      followUps.addFirst(followUp);
    }
  }

  private boolean composeFollowUp(Call call) {
    for (FollowUp next = followUps.poll(); next != null; next = followUps.poll()) {
      spareFollowUps.add(next);
      if (next.server != Router.NONE || items.reserve(next.command, next.item)) {
        call.exchange.begin(next.command).nextItem().copy(next.item);
        finishSingle(call);
        call.server = next.server == Router.NONE ? call.server : next.server;
        call.spoilt = next.spoilt;
        return true;
      }
    }
    return false;
  }

  private void composeSingle(Call call, Command command) {
    Exchange exchange = call.exchange;
    Item item = exchange.begin(command).nextItem();
    boolean chosen =
        switch (command) {
          case GET -> items.chooseStored(item);
          case DELETE, TOUCH -> items.chooseStored(item) && items.reserve(command, item);
          case INCR -> items.chooseCounter(item);
          case SET, ADD -> false;
        };
    if (!chosen) {
      exchange.begin(command.stores() ? command : Command.SET);
      items.chooseToStore(exchange.command(), item);
    }
    schedule.count(exchange.command(), 1);
    finishSingle(call);
  }

  private void finishSingle(Call call) {
    Exchange exchange = call.exchange;
    Item item = exchange.nextItem();
    boolean reads = exchange.command() == Command.GET;
    exchange.addKey(reads && shouldCompare(item));
    call.server = router.route(exchange.command(), item, reads ? nextTurn() : turn);
    call.spoilt = false;
  }

  private boolean drawBatch() {
    while (batchSize < batch.length && items.chooseStored(batch[batchSize])) {
      batchSize++;
    }
    schedule.count(Command.GET, batchSize);
    int batchTurn = nextTurn();
    for (int i = 0; i < batchSize; i++) {
      batchServers[i] = router.route(Command.GET, batch[i], batchTurn);
    }
    return batchSize > 0;
  }

  /** Takes the keys that share the first one's server, as far as they fit one request. */
  private void composeMultiGet(Call call, Allowance allowance) {
    Exchange exchange = call.exchange.begin(Command.GET);
    call.server = batchServers[0];
    int keys = 0;
    int keyBytes = 0;
    for (int i = 0; i < batchSize; i++) {
      if (batchServers[i] == call.server
          && (!getsOverUdp || fitsDatagram(batch[i], keys, keyBytes))) {
        keyBytes += batch[i].keyLength();
        swap(i, keys++);
      }
    }
    int granted = allowance.grant(call, keys);
    for (int i = 0; i < granted; i++) {
      exchange.nextItem().copy(batch[i]);
      exchange.addKey(shouldCompare(batch[i]));
    }
    batchSize -= granted;
    for (int i = 0; i < batchSize; i++) {
      swap(i, i + granted);
    }
  }

  private boolean fitsDatagram(Item item, int keys, int keyBytes) {
    int length =
        Reassembler.HEADER_LENGTH + codec.multiGetLength(keys + 1, keyBytes + item.keyLength());
    boolean fits = length <= MemcachedTraffic.LONGEST_DATAGRAM;
    for (int i = 0; fits && i < keys; i++) {
      fits = Reassembler.canTellApart(batch[i], item);
    }
    return fits;
  }

  private void swap(int first, int second) {
    Item item = batch[first];
    batch[first] = batch[second];
    batch[second] = item;
    int server = batchServers[first];
    batchServers[first] = batchServers[second];
    batchServers[second] = server;
  }

  // Only a comparison can tell a replica's stale value.
  private boolean shouldCompare(Item item) {
    return (verifyShare > 0 && random.nextDouble() < verifyShare)
        || (watchesReplicas && item.version() > 0);
  }

  // Only gets take turns, or a regular mix would keep them from some of the replicas.
  private int nextTurn() {
    turn = (turn + 1) & Integer.MAX_VALUE;
    return turn;
  }
}

package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.CommandSchedule;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.ItemSource;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.KeyValueTraffic;
import dev.stampede.keyvalue.items.MultiGetWidth;
import dev.stampede.keyvalue.items.PostponedCommands;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Decides a client's next request. What earlier replies call for goes first, then the rest of a
 * multi-get that the request goal cut short, then the mix.
 */
final class RequestComposer {
  /** What the client makes of a composed request. */
  interface Sender {
    /** Grants at least one of the keys that a leg of a multi-get wants. */
    int grant(KeyValueCall leg, int keys);

    /** Gives a multi-get one more leg, unless the phase has no room for another request. */
    @Nullable KeyValueCall addLeg(KeyValueCall last);

    /** The legs that start with this one are a whole multi-get. */
    void whole(KeyValueCall first);

    /** A store took the turn of a command that had nothing to work on. */
    void forcedSet(KeyValueCall call);

    /** Such a command took the turn of a store. */
    void skippedSet(KeyValueCall call);
  }

  private final ItemSource items;
  private final Router router;
  private final RandomGenerator random;
  private final CommandSchedule schedule;
  private final PostponedCommands postponed;
  private final MultiGetLimit limit;
  private final double verifyShare;
  private final boolean watchesReplicas;

  private final MultiGetWidth width;
  private final FollowUps followUps = new FollowUps();

  private Item[] batch = {};
  private int[] batchServers = {};
  private int batchSize;
  private int turn;
  private long preloaded;

  RequestComposer(
      KeyValueTraffic traffic,
      MultiGetLimit limit,
      int client,
      ItemSource items,
      PostponedCommands postponed,
      Router router,
      RandomGenerator random) {
    KeyValueSettings settings = traffic.settings();
    this.items = items;
    this.postponed = postponed;
    this.router = router;
    this.random = random;
    width = settings.multiGet();
    schedule =
        new CommandSchedule(
            settings.profile().mix(), traffic.customCommands(), width.mean(), client);
    this.limit = limit;
    verifyShare = settings.verify().value();
    watchesReplicas = settings.replication() != null;
  }

  FollowUps followUps() {
    return followUps;
  }

  CommandSchedule schedule() {
    return schedule;
  }

  /**
   * How many of the next requests would finish what earlier ones began. A multi-get's rest is one.
   */
  int workInHand() {
    return followUps.queue(false).size() + (batchSize > 0 ? 1 : 0);
  }

  /** How many objects the preload has begun to store. */
  long preloaded() {
    return preloaded;
  }

  void composePreload(KeyValueCall call) {
    if (!composeFollowUp(call, false)) {
      preloaded++;
      items.chooseToPreload(call.exchange.begin(Command.SET).nextItem());
      finishSingle(call);
    }
  }

  /** Fills a call that the client asked for on top of the rate. */
  void composeExtra(KeyValueCall call) {
    if (!composeFollowUp(call, true)) {
      throw new IllegalStateException("an extra request with nothing to send");
    }
  }

  /** Fills a call, and for a multi-get as many more as it has legs. */
  void compose(KeyValueCall call, Sender sender) {
    if (composeFollowUp(call, false)) {
      return;
    } else if (batchSize > 0) {
      composeLegs(call, sender);
      return;
    }
    Command due = schedule.next();
    Command owed = due == schedule.store() ? postponed.any() : null;
    if (owed != null && composeIfPossible(call, owed, sender)) {
      postponed.remove(owed);
      sender.skippedSet(call);
    } else if (!composeIfPossible(call, due, sender)) {
      postponed.add(due);
      composeIfPossible(call, schedule.store(), sender);
      sender.forcedSet(call);
    }
  }

  // A change is dropped if something else has changed its object first.
  private boolean composeFollowUp(KeyValueCall call, boolean extra) {
    ArrayDeque<FollowUp> queue = followUps.queue(extra);
    for (FollowUp next = queue.poll(); next != null; next = queue.poll()) {
      followUps.recycle(next);
      if (next.server != Router.NONE
          || !next.command.stores()
          || items.reserve(next.command, next.item)) {
        call.exchange.begin(next.command).nextItem().copy(next.item);
        finishSingle(call);
        call.server = next.server == Router.NONE ? call.server : next.server;
        call.spoilt = next.spoilt;
        call.purpose = next.purpose;
        call.getSent = next.getSent;
        call.releasesLease = next.releasesLease;
        return true;
      }
    }
    return false;
  }

  /** Returns false if the command needs a stored object and there is none. */
  private boolean composeIfPossible(KeyValueCall call, Command command, Sender sender) {
    if (command == Command.GET && width.most() > 1) {
      boolean drawn = drawBatch();
      if (drawn && composeLegs(call, sender)) {
        sender.whole(call);
      }
      return drawn;
    }
    Item item = call.exchange.begin(command).nextItem();
    boolean chosen =
        switch (command) {
          case GET, CUSTOM -> items.chooseToRead(item);
          case GETS, APPEND, PREPEND -> items.chooseStored(item);
          case DELETE, TOUCH, GAT, REPLACE ->
              items.chooseStored(item) && items.reserve(command, item);
          case INCR, DECR -> items.chooseCounter(item);
          case CAS, LEASE, RELEASE ->
              throw new IllegalStateException(command + " only follows a reply");
          case SET, ADD -> {
            items.chooseToStore(command, item);
            yield true;
          }
        };
    if (chosen) {
      call.exchange.custom(schedule.custom());
      finishSingle(call);
    }
    return chosen;
  }

  private void finishSingle(KeyValueCall call) {
    KeyValueExchange exchange = call.exchange;
    Command command = exchange.command();
    exchange.addKey(command.reads() && shouldCompare(exchange.nextItem()));
    call.server =
        call.route(router, command == Command.GET || command == Command.CUSTOM ? nextTurn() : turn);
    call.spoilt = false;
  }

  private boolean drawBatch() {
    int wanted = width.sample(random);
    makeRoom(wanted);
    while (batchSize < wanted && items.chooseToRead(batch[batchSize])) {
      batchSize++;
    }
    int batchTurn = nextTurn();
    for (int i = 0; i < batchSize; i++) {
      batchServers[i] = router.route(Command.GET, batch[i], batchTurn);
    }
    return batchSize > 0;
  }

  private void makeRoom(int keys) {
    int had = batch.length;
    if (keys > had) {
      batch = Arrays.copyOf(batch, keys);
      batchServers = new int[keys];
      for (int i = had; i < keys; i++) {
        batch[i] = new Item();
      }
    }
  }

  /** Returns whether all of the batch found a leg. */
  private boolean composeLegs(KeyValueCall first, Sender sender) {
    for (KeyValueCall leg = first; leg != null; leg = sender.addLeg(leg)) {
      composeLeg(leg, sender);
      if (batchSize == 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Takes the keys that share the first one's server and partition, as far as they fit one request.
   */
  private void composeLeg(KeyValueCall call, Sender sender) {
    KeyValueExchange exchange = call.exchange.begin(Command.GET);
    call.server = batchServers[0];
    int partition = router.partition(batch[0]);
    int keys = 0;
    int keyBytes = 0;
    for (int i = 0; i < batchSize; i++) {
      if (batchServers[i] == call.server
          && router.partition(batch[i]) == partition
          && limit.admits(batch, keys, keyBytes, batch[i])) {
        keyBytes += batch[i].keyLength();
        swap(i, keys++);
      }
    }
    int granted = sender.grant(call, keys);
    exchange.makeRoom(granted);
    for (int i = 0; i < granted; i++) {
      exchange.nextItem().copy(batch[i]);
      exchange.addKey(shouldCompare(batch[i]));
    }
    batchSize -= granted;
    for (int i = 0; i < batchSize; i++) {
      swap(i, i + granted);
    }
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

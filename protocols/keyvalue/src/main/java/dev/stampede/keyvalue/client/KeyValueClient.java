package dev.stampede.keyvalue.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.keyvalue.codec.KeyReply;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.ItemSource;
import dev.stampede.keyvalue.items.ItemSource.StoreState;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Timing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One Concurrency's requests: it has them composed, sends them, and counts their replies. */
final class KeyValueClient implements Client, KeyValueCall.Outcomes, RequestComposer.Sender {
  private final KeyValueSettings settings;
  private final ClientSlot slot;
  private final ClientGroup group;
  private final ItemSource items;
  private final List<ServerSockets> servers;
  private final Router router;
  private final KeyValueMetrics metrics;
  private final RequestComposer composer;
  private final ValueVerifier verifier;
  private final List<KeyValueCall> calls = new ArrayList<>(1);
  private final ArrayDeque<KeyValueCall> spareCalls = new ArrayDeque<>(1);
  private final boolean needsClock;
  private final long objectsToPreload;

  KeyValueClient(
      KeyValueSettings settings,
      MultiGetLimit limit,
      ClientSlot slot,
      ClientGroup group,
      ItemSource items,
      List<ServerSockets> servers,
      Router router,
      KeyValueMetrics metrics) {
    this.settings = settings;
    this.slot = slot;
    this.group = group;
    group.add(slot);
    this.items = items;
    this.servers = servers;
    this.router = router;
    this.metrics = metrics;
    composer =
        new RequestComposer(
            settings, limit, slot.number(), items, group.postponed, router, slot.random());
    verifier = new ValueVerifier(settings, slot.shard(), items, router, metrics);
    needsClock = settings.lifetimes().anyExpire();
    objectsToPreload =
        settings.preloadObjects(slot.number(), slot.shard().partition().population());
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    connectEach(
        servers.stream().flatMap(server -> server.allConnections().stream()).toList().iterator(),
        done);
  }

  // One after another, so that thousands of sockets do not overflow a server's listen queue.
  private static void connectEach(
      Iterator<ServerConnection> allConnections, Consumer<@Nullable Failure> done) {
    allConnections
        .next()
        .connect(
            failure -> {
              if (failure == null && allConnections.hasNext()) {
                connectEach(allConnections, done);
              } else {
                done.accept(failure);
              }
            });
  }

  @Override
  public int capacity() {
    return settings.pipeline();
  }

  // After the last object, the remaining requests are kept for the copies that replies will call
  // for. Those that a lost writer leaves over store objects again, so that the phase can end.
  @Override
  public boolean canPreload() {
    return composer.preloaded() < objectsToPreload
        || composer.workInHand() > 0
        || spareCalls.size() == calls.size();
  }

  @Override
  public void send(Request request) {
    KeyValueCall call = callFor(request);
    if (request.isPreload()) {
      composer.composePreload(call);
    } else {
      group.sending(slot);
      composer.compose(call, this);
    }
    // A leg can end as it is sent, so none is sent until all are composed.
    for (KeyValueCall leg = call, next; leg != null; leg = next) {
      next = leg.nextLeg;
      leg.sentMillis = nowMillis();
      transmit(leg);
    }
  }

  @Override
  public @Nullable KeyValueCall addLeg(KeyValueCall last) {
    Request request = last.request().addLeg();
    last.nextLeg = request == null ? null : callFor(request);
    return last.nextLeg;
  }

  @Override
  public void whole(KeyValueCall first) {
    first.request().timeWithLegs(metrics.multiGets, Timing.MULTI_GET);
  }

  @Override
  public void forcedSet(KeyValueCall call) {
    describe(call).count(metrics.forcedSets, 1);
  }

  @Override
  public void skippedSet(KeyValueCall call) {
    describe(call).count(metrics.skippedSets, 1);
  }

  @Override
  public int grant(KeyValueCall call, int keys) {
    return settings.weighsRequests() ? call.request().weigh(keys) : keys;
  }

  @Override
  public void expire(Request request) {
    for (KeyValueCall call : calls) {
      if (call.request == request) {
        requireNonNull(call.connection).expire();
        return;
      }
    }
  }

  @Override
  public void close() {
    servers.forEach(server -> server.allConnections().forEach(ServerConnection::close));
  }

  @Override
  public void answered(KeyValueCall call) {
    KeyValueExchange exchange = call.exchange;
    if (exchange.status().isError()) {
      failed(
          call, new Failure(ErrorKind.ERROR_REPLY, target(call) + " said: " + exchange.message()));
      return;
    }
    if (exchange.command() == Command.GET) {
      bookGet(call);
    } else {
      bookChange(call);
    }
    release(call).complete();
  }

  @Override
  public void failed(KeyValueCall call, Failure failure) {
    if (call.exchange.command() != Command.GET) {
      endChange(call, StoreState.UNKNOWN);
    }
    release(call).fail(failure);
  }

  @Override
  public void cutOff(KeyValueCall call, Failure failure) {
    int other = router.failOver(call.exchange.command(), call.exchange.item(0), call.server);
    if (other == Router.NONE) {
      failed(call, failure);
      return;
    }
    call.request().count(metrics.retries, 1);
    call.exchange.forgetReply();
    call.server = other;
    // The time on the lost server is not the next one's, and does not shorten its timeout.
    call.request().queue();
    call.request().dequeue();
    transmit(call);
  }

  private KeyValueCall callFor(Request request) {
    KeyValueCall call = spareCalls.pollLast();
    if (call == null) {
      call = new KeyValueCall(this);
      calls.add(call);
    }
    call.request = request;
    call.nextLeg = null;
    return call;
  }

  /** Files a call's request under its command and server. */
  private Request describe(KeyValueCall call) {
    Request request = call.request();
    request.as(servers.get(call.server).series(call.exchange.command()));
    return request;
  }

  private void transmit(KeyValueCall call) {
    ServerConnection connection = servers.get(call.server).linkFor(call.exchange.command());
    describe(call);
    call.connection = connection;
    connection.send(call);
  }

  private void bookGet(KeyValueCall call) {
    KeyValueExchange exchange = call.exchange;
    long bytes = 0;
    for (int key = 0; key < exchange.keys(); key++) {
      KeyReply answer = exchange.answer(key);
      if (verifier.isNeeded()) {
        verifier.judge(call, key, target(call), nowMillis());
      }
      if (answer.isHit()) {
        bytes += exchange.item(key).keyLength() + answer.length();
      } else if (settings.cacheAside()) {
        composer.refill(Command.SET, exchange.item(key));
      }
    }
    Request request = call.request();
    request.count(metrics.hits, exchange.hits());
    request.count(metrics.misses, exchange.keys() - exchange.hits());
    request.count(metrics.objectBytes, bytes);
  }

  private void bookChange(KeyValueCall call) {
    Command command = call.exchange.command();
    ReplyStatus status = call.exchange.status();
    Item item = call.exchange.item(0);
    if (status == ReplyStatus.NOT_STORED) {
      call.request().count(metrics.notStored, 1);
      endChange(call, StoreState.UNKNOWN);
    } else if (status == ReplyStatus.NOT_FOUND) {
      call.request().count(metrics.notFound, 1);
      if (command == Command.INCR) {
        composer.refill(Command.ADD, item);
      }
      endChange(call, StoreState.GONE);
    } else {
      if (command.stores()) {
        call.request().count(metrics.objectBytes, item.keyLength() + item.valueLength());
      }
      endChange(call, command == Command.DELETE ? StoreState.GONE : StoreState.STORED);
    }
  }

  private void endChange(KeyValueCall call, StoreState fate) {
    boolean spoilt = call.spoilt || fate == StoreState.UNKNOWN;
    int next = router.nextCopy(call.server);
    if (next == Router.NONE) {
      items.settle(call.exchange.item(0), spoilt ? StoreState.UNKNOWN : fate, nowMillis());
      group.settled(slot);
    } else {
      composer.copy(call.exchange.command(), call.exchange.item(0), next, spoilt);
    }
  }

  private Request release(KeyValueCall call) {
    Request request = call.request();
    call.request = null;
    spareCalls.add(call);
    if (composer.workInHand() > slot.followUpsOwed()) {
      slot.followUp();
    }
    return request;
  }

  private String target(KeyValueCall call) {
    return servers.get(call.server).series(Command.GET).key().target();
  }

  private long nowMillis() {
    return needsClock ? slot.shard().now() / 1_000_000 : 0;
  }
}

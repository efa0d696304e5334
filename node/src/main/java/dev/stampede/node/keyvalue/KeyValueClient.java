package dev.stampede.node.keyvalue;

import static java.util.Objects.requireNonNull;

import dev.stampede.items.Command;
import dev.stampede.items.Item;
import dev.stampede.items.ItemSource;
import dev.stampede.items.ItemSource.Fate;
import dev.stampede.items.KeyValueSettings;
import dev.stampede.node.lane.Client;
import dev.stampede.node.lane.Request;
import dev.stampede.node.lane.Seat;
import dev.stampede.protocols.keyvalue.Answer;
import dev.stampede.protocols.keyvalue.Exchange;
import dev.stampede.protocols.keyvalue.Status;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Timing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One Concurrency's requests: it has them composed, sends them, and books their replies. */
final class KeyValueClient implements Client, Call.Outcomes, Composer.Sender {
  private final KeyValueSettings settings;
  private final Seat seat;
  private final ItemSource items;
  private final List<Server> servers;
  private final Router router;
  private final Ledger ledger;
  private final Composer composer;
  private final Verifier verifier;
  private final List<Call> calls = new ArrayList<>(1);
  private final ArrayDeque<Call> spareCalls = new ArrayDeque<>(1);
  private final boolean needsClock;
  private final long objectsToPreload;

  KeyValueClient(
      KeyValueSettings settings,
      MultiGetLimit limit,
      Seat seat,
      ItemSource items,
      List<Server> servers,
      Router router,
      Ledger ledger) {
    this.settings = settings;
    this.seat = seat;
    this.items = items;
    this.servers = servers;
    this.router = router;
    this.ledger = ledger;
    composer = new Composer(settings, limit, seat.number(), items, router, seat.random());
    verifier = new Verifier(settings, seat.lane(), items, router, ledger);
    needsClock = settings.lifetimes().anyExpire();
    objectsToPreload = settings.preloadObjects(seat.number(), seat.lane().members().population());
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    connectEach(
        servers.stream().flatMap(server -> server.links().stream()).toList().iterator(), done);
  }

  // One after another, so that thousands of sockets do not overflow a server's listen queue.
  private static void connectEach(Iterator<Link> links, Consumer<@Nullable Failure> done) {
    links
        .next()
        .connect(
            failure -> {
              if (failure == null && links.hasNext()) {
                connectEach(links, done);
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
    Call call = callFor(request);
    if (request.isPreload()) {
      composer.composePreload(call);
    } else {
      composer.compose(call, this);
    }
    // A leg can end as it is sent, so none is sent until all are composed.
    for (Call leg = call, next; leg != null; leg = next) {
      next = leg.nextLeg;
      leg.sentMillis = nowMillis();
      transmit(leg);
    }
  }

  @Override
  public @Nullable Call addLeg(Call last) {
    Request request = last.request().addLeg();
    last.nextLeg = request == null ? null : callFor(request);
    return last.nextLeg;
  }

  @Override
  public void whole(Call first) {
    first.request().timeWithLegs(ledger.multiGets, Timing.MULTI_GET);
  }

  @Override
  public void forcedSet(Call call) {
    describe(call).count(ledger.forcedSets, 1);
  }

  @Override
  public void skippedSet(Call call) {
    describe(call).count(ledger.skippedSets, 1);
  }

  @Override
  public int grant(Call call, int keys) {
    return settings.weighsRequests() ? call.request().weigh(keys) : keys;
  }

  @Override
  public void expire(Request request) {
    for (Call call : calls) {
      if (call.request == request) {
        requireNonNull(call.link).expire();
        return;
      }
    }
  }

  @Override
  public void close() {
    servers.forEach(server -> server.links().forEach(Link::close));
  }

  @Override
  public void answered(Call call) {
    Exchange exchange = call.exchange;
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
  public void failed(Call call, Failure failure) {
    if (call.exchange.command() != Command.GET) {
      endChange(call, Fate.UNKNOWN);
    }
    release(call).fail(failure);
  }

  @Override
  public void cutOff(Call call, Failure failure) {
    int other = router.failOver(call.exchange.command(), call.exchange.item(0), call.server);
    if (other == Router.NONE) {
      failed(call, failure);
      return;
    }
    call.request().count(ledger.retries, 1);
    call.exchange.forgetReply();
    call.server = other;
    // The time on the lost server is not the next one's, and does not shorten its timeout.
    call.request().queue();
    call.request().dequeue();
    transmit(call);
  }

  private Call callFor(Request request) {
    Call call = spareCalls.pollLast();
    if (call == null) {
      call = new Call(this);
      calls.add(call);
    }
    call.request = request;
    call.nextLeg = null;
    return call;
  }

  /** Files a call's request under its command and server. */
  private Request describe(Call call) {
    Request request = call.request();
    request.as(servers.get(call.server).series(call.exchange.command()));
    return request;
  }

  private void transmit(Call call) {
    Link link = servers.get(call.server).linkFor(call.exchange.command());
    describe(call);
    call.link = link;
    link.send(call);
  }

  private void bookGet(Call call) {
    Exchange exchange = call.exchange;
    long bytes = 0;
    for (int key = 0; key < exchange.keys(); key++) {
      Answer answer = exchange.answer(key);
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
    request.count(ledger.hits, exchange.hits());
    request.count(ledger.misses, exchange.keys() - exchange.hits());
    request.count(ledger.objectBytes, bytes);
  }

  private void bookChange(Call call) {
    Command command = call.exchange.command();
    Status status = call.exchange.status();
    Item item = call.exchange.item(0);
    if (status == Status.NOT_STORED) {
      call.request().count(ledger.notStored, 1);
      endChange(call, Fate.UNKNOWN);
    } else if (status == Status.NOT_FOUND) {
      call.request().count(ledger.notFound, 1);
      if (command == Command.INCR) {
        composer.refill(Command.ADD, item);
      }
      endChange(call, Fate.GONE);
    } else {
      if (command.stores()) {
        call.request().count(ledger.objectBytes, item.keyLength() + item.valueLength());
      }
      endChange(call, command == Command.DELETE ? Fate.GONE : Fate.STORED);
    }
  }

  private void endChange(Call call, Fate fate) {
    boolean spoilt = call.spoilt || fate == Fate.UNKNOWN;
    int next = router.nextCopy(call.server);
    if (next == Router.NONE) {
      items.settle(call.exchange.item(0), spoilt ? Fate.UNKNOWN : fate, nowMillis());
    } else {
      composer.copy(call.exchange.command(), call.exchange.item(0), next, spoilt);
    }
  }

  private Request release(Call call) {
    Request request = call.request();
    call.request = null;
    spareCalls.add(call);
    if (composer.workInHand() > seat.followUpsOwed()) {
      seat.followUp();
    }
    return request;
  }

  private String target(Call call) {
    return servers.get(call.server).series(Command.GET).key().target();
  }

  private long nowMillis() {
    return needsClock ? seat.lane().now() / 1_000_000 : 0;
  }
}

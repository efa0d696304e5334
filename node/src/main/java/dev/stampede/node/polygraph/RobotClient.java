package dev.stampede.node.polygraph;

import static java.util.Objects.requireNonNull;

import dev.stampede.node.lane.Client;
import dev.stampede.node.lane.Request;
import dev.stampede.node.lane.Seat;
import dev.stampede.plan.Pacing;
import dev.stampede.plan.PolygraphPhase;
import dev.stampede.protocols.stamp.Transcript;
import dev.stampede.stats.CacheCounters;
import dev.stampede.stats.Failure;
import dev.stampede.world.Catalog;
import java.util.ArrayDeque;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One of Polygraph's robots. With a rate it sends each request when it is due, on as many
 * connections as that takes; without one it has one request out at a time.
 */
final class RobotClient implements Client {
  private static final int MOST_IN_FLIGHT = 100_000;

  private final Seat seat;
  private final Fleet fleet;
  private final Pool pool;
  private final SplittableRandom connectionChoices;
  private final ArrayDeque<Exchange> embedded = new ArrayDeque<>(0);

  RobotClient(Seat seat, Fleet fleet) {
    this.seat = seat;
    this.fleet = fleet;
    this.pool = fleet.poolFor(seat.number());
    // Timing decides when connections open, and must not shift the robot's other choices.
    this.connectionChoices = seat.random().split();
  }

  /** Only a lane's first robot connects ahead, which shows that the target is there. */
  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    if (fleet.traffic.offline() || seat.number() != seat.lane().members().first()) {
      done.accept(null);
    } else {
      int count = fleet.traffic.connections().pool() == null ? 1 : pool.size();
      pool.openAhead(fleet.route(seat.number(), 0), count, done);
    }
  }

  @Override
  public int capacity() {
    return seat.lane().workload().pacing() instanceof Pacing.OpenLoop ? MOST_IN_FLIGHT : 1;
  }

  @Override
  public void send(Request request) {
    Exchange exchange = embedded.poll();
    if (exchange == null) {
      exchange = fleet.borrow();
      fleet.chooser.choose(seat.random(), exchange);
    }
    Route route = fleet.route(seat.number(), exchange.origin);
    exchange.robot = this;
    exchange.request = request;
    exchange.route = route;
    exchange.transaction = fleet.nextTransaction();
    request.as(route.series(exchange.kind));
    if (exchange.depth > 0) {
      route.count(CacheCounters.EMBEDDED);
    }
    if (fleet.chooser.beforeFreeze()) {
      request.count(seat.lane().meter().counter(PolygraphPhase.BEFORE_FREEZE), 1);
    }
    fleet.inFlight.put(request, exchange);
    if (fleet.traffic.offline()) {
      compose(exchange, drawUses() == 1);
      fleet.judge.offer(exchange);
      end(exchange, null, null);
    } else {
      pool.submit(exchange);
    }
  }

  @Override
  public void expire(Request request) {
    requireNonNull(requireNonNull(fleet.inFlight.get(request)).link).expire();
  }

  @Override
  public void close() {
    pool.close();
  }

  /** How many requests a connection that this robot is the first to use will carry. */
  long drawUses() {
    var uses = fleet.traffic.connections().uses();
    return uses == null ? Long.MAX_VALUE : Math.max(1, uses.sample(connectionChoices));
  }

  void compose(Exchange exchange, boolean lastOnConnection) {
    fleet.writer.compose(exchange, lastOnConnection);
    if (fleet.dumps.any()) {
      fleet.dumps.sent(exchange, fleet.writer.lastHead());
    }
  }

  /** A reply embeds an object, which this robot then asks for ahead of its schedule. */
  void found(Exchange container, byte[] path, int from, int to) {
    if (container.depth == Catalog.DEEPEST_EMBEDDING || !fleet.chooser.fetches(path, from, to)) {
      return;
    } else if (embedded.size() == Catalog.MOST_EMBEDDED_WAITING) {
      container.route().count(CacheCounters.EMBEDDED_SKIPPED);
      return;
    }
    Exchange exchange = fleet.borrow();
    fleet.chooser.embedded(container, path, from, to, exchange);
    embedded.add(exchange);
    seat.followUp();
  }

  void end(Exchange exchange, @Nullable Transcript reply, @Nullable Failure failure) {
    Request request = exchange.request();
    if (fleet.dumps.any()) {
      fleet.dumps.ended(exchange, reply, failure);
    }
    fleet.inFlight.remove(request);
    fleet.giveBack(exchange);
    if (failure == null) {
      request.complete();
    } else {
      request.fail(failure);
    }
  }
}

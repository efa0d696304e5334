package dev.stampede.polygraph.robot;

import static java.util.Objects.requireNonNull;

import dev.stampede.http.hits.CacheCounters;
import dev.stampede.plan.Pacing;
import dev.stampede.polygraph.plan.PolygraphPhase;
import dev.stampede.polygraph.wire.Transcript;
import dev.stampede.polygraph.world.ObjectTraits;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.stats.Failure;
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

  private final ClientSlot slot;
  private final RobotContext context;
  private final ConnectionPool pool;
  private final SplittableRandom connectionChoices;
  private final ArrayDeque<RobotExchange> embedded = new ArrayDeque<>(0);

  /** Players that wait to ask for their next segment. */
  private final ArrayDeque<RobotExchange> playing = new ArrayDeque<>(0);

  RobotClient(ClientSlot slot, RobotContext context) {
    this.slot = slot;
    this.context = context;
    this.pool = context.poolFor(slot.number());
    // Timing decides when connections open, and must not shift the robot's other choices.
    this.connectionChoices = slot.random().split();
  }

  /** Only a shard's first robot connects ahead, which shows that the target is there. */
  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    if (context.traffic.offline() || slot.number() != slot.shard().partition().first()) {
      done.accept(null);
    } else {
      int count = context.traffic.connections().pool() == null ? 1 : pool.size();
      pool.openAhead(context.route(slot.number(), 0), count, done);
    }
  }

  @Override
  public int capacity() {
    return slot.shard().workload().pacing() instanceof Pacing.OpenLoop ? MOST_IN_FLIGHT : 1;
  }

  @Override
  public void send(Request request) {
    RobotExchange exchange = playing.isEmpty() ? embedded.poll() : playing.remove();
    if (exchange == null) {
      exchange = context.borrow();
      context.chooser.choose(slot.random(), exchange);
    }
    RobotRoute route = context.route(slot.number(), exchange.origin);
    exchange.robot = this;
    exchange.request = request;
    exchange.route = route;
    exchange.transaction = context.nextTransaction();
    request.as(route.series(exchange.kind).of(0));
    if (exchange.depth > 0) {
      route.count(CacheCounters.EMBEDDED);
    }
    if (context.chooser.beforeFreeze()) {
      request.count(slot.shard().meter().counter(PolygraphPhase.BEFORE_FREEZE), 1);
    }
    context.inFlight.put(request, exchange);
    if (context.traffic.offline()) {
      compose(exchange, drawUses() == 1);
      context.judge.offer(exchange);
      end(exchange, null, null);
    } else {
      pool.submit(exchange);
    }
  }

  @Override
  public void expire(Request request) {
    requireNonNull(requireNonNull(context.inFlight.get(request)).call).expire();
  }

  @Override
  public void close() {
    pool.close();
  }

  /** How many requests a connection that this robot is the first to use will carry. */
  long drawUses() {
    var uses = context.traffic.connections().uses();
    return uses == null ? Long.MAX_VALUE : Math.max(1, uses.sample(connectionChoices));
  }

  void compose(RobotExchange exchange, boolean lastOnConnection) {
    context.writer.compose(exchange, lastOnConnection, connectionChoices);
    if (context.dumps.any()) {
      context.dumps.sent(exchange, context.writer.lastHead());
    }
  }

  /** A reply embeds an object, which this robot then asks for ahead of its schedule. */
  void found(RobotExchange container, byte[] path, int from, int to) {
    if (container.depth == ObjectTraits.DEEPEST_EMBEDDING
        || !context.chooser.fetches(path, from, to)) {
      return;
    } else if (embedded.size() == ObjectTraits.MOST_EMBEDDED_WAITING) {
      container.route().count(CacheCounters.EMBEDDED_SKIPPED);
      return;
    }
    RobotExchange exchange = context.borrow();
    context.chooser.embedded(container, path, from, to, exchange);
    embedded.add(exchange);
    slot.followUp();
  }

  void end(RobotExchange exchange, @Nullable Transcript reply, @Nullable Failure failure) {
    Request request = exchange.request();
    if (context.dumps.any()) {
      context.dumps.ended(exchange, reply, failure);
    }
    context.inFlight.remove(request);
    if (exchange.playsOn) {
      exchange.playsOn = false;
      playing.add(exchange);
      slot.followUp();
    } else {
      context.giveBack(exchange);
    }
    if (failure == null) {
      request.complete();
    } else {
      request.fail(failure);
    }
  }
}

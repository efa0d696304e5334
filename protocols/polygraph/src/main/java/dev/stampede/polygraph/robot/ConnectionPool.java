package dev.stampede.polygraph.robot;

import dev.stampede.stats.Failure;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The connections of one robot, or of all that share them, and the requests that wait for one. */
final class ConnectionPool {
  /** How long a connection beyond the pool's size may go unused. */
  private static final Duration SURPLUS_IDLE = Duration.ofSeconds(1);

  private final RobotContext context;
  private final @Nullable InetAddress source;
  private final int size;
  private final int limit;
  private final List<PooledConnection> pooledConnections = new ArrayList<>(1);
  private final ArrayDeque<PooledConnection> idle = new ArrayDeque<>(1);
  private final ArrayDeque<PooledConnection> partlyUsed = new ArrayDeque<>(0);
  private final ArrayDeque<RobotExchange> waiting = new ArrayDeque<>(0);
  private boolean serving;

  /** A pool may hold up to its limit, and shrinks back to its size. */
  ConnectionPool(RobotContext context, @Nullable InetAddress source, int size, int limit) {
    this.context = context;
    this.source = source;
    this.size = size;
    this.limit = limit;
  }

  int size() {
    return size;
  }

  @Nullable InetAddress source() {
    return source;
  }

  /** Opens connections one after another before the run, and reports once. */
  void openAhead(RobotRoute route, int count, Consumer<@Nullable Failure> done) {
    join(route)
        .openAhead(
            failure -> {
              if (failure == null && count > 1) {
                openAhead(route, count - 1, done);
              } else {
                done.accept(failure);
              }
            });
  }

  /** Sends now if a connection can be had. A wait for one is the generator's own time. */
  void submit(RobotExchange exchange) {
    if (waiting.isEmpty() && hasRoom(exchange.route())) {
      linkTo(exchange.route()).carry(exchange);
    } else {
      exchange.request().queue();
      waiting.add(exchange);
    }
  }

  /** A connection has nothing to do, and can carry more. */
  void rest(PooledConnection pooled) {
    idle.add(pooled);
    Duration timeout = context.traffic.connections().idleTimeout();
    if (pooledConnections.size() > size
        && (timeout == null || timeout.compareTo(SURPLUS_IDLE) > 0)) {
      pooled.idleFor(SURPLUS_IDLE);
    } else if (timeout != null) {
      pooled.idleFor(timeout);
    }
  }

  /** Says whether a connection that carries requests has a stream to spare. */
  void setPartlyUsed(PooledConnection pooled, boolean hasRoom) {
    if (hasRoom && !pooled.partlyUsed) {
      partlyUsed.add(pooled);
    } else if (!hasRoom && pooled.partlyUsed) {
      partlyUsed.remove(pooled);
    }
    pooled.partlyUsed = hasRoom;
  }

  /** A link's time to be idle has run out. */
  void idled(PooledConnection pooled) {
    if (pooledConnections.size() > size || context.traffic.connections().idleTimeout() != null) {
      drop(pooled);
    }
  }

  /** Closes a link that carries no request. */
  void drop(PooledConnection pooled) {
    setPartlyUsed(pooled, false);
    if (pooled.resting) {
      idle.remove(pooled);
    }
    PooledConnection last = pooledConnections.remove(pooledConnections.size() - 1);
    if (!last.equals(pooled)) {
      last.place = pooled.place;
      pooledConnections.set(pooled.place, last);
    }
    pooled.leave();
    pooled.route.spare.add(pooled);
  }

  /** Starts the waiting requests that can have a connection now. */
  void serve() {
    // A request that fails at once comes back here, and the loop below will go on for it.
    if (serving) {
      return;
    }
    serving = true;
    while (!waiting.isEmpty() && hasRoom(waiting.element().route())) {
      RobotExchange exchange = waiting.remove();
      if (exchange.request().dequeue()) {
        linkTo(exchange.route()).carry(exchange);
      }
    }
    serving = false;
  }

  void close() {
    waiting.clear();
    while (!pooledConnections.isEmpty()) {
      drop(pooledConnections.get(0));
    }
  }

  private boolean hasRoom(RobotRoute route) {
    return pooledConnections.size() < limit || !idle.isEmpty() || withSpareStream(route) != null;
  }

  private @Nullable PooledConnection withSpareStream(RobotRoute route) {
    if (partlyUsed.isEmpty()) {
      return null;
    }
    for (PooledConnection pooled : partlyUsed) {
      if (pooled.route.equals(route)) {
        return pooled;
      }
    }
    return null;
  }

  /**
   * One with a stream to spare; or the most recently used idle one, which lets the others age out;
   * or else a new one.
   */
  private PooledConnection linkTo(RobotRoute route) {
    PooledConnection shared = withSpareStream(route);
    if (shared != null) {
      return shared;
    } else if (!idle.isEmpty() && idle.getLast().route.equals(route)) {
      return idle.removeLast();
    }
    for (Iterator<PooledConnection> candidates = idle.descendingIterator();
        candidates.hasNext(); ) {
      PooledConnection pooled = candidates.next();
      if (pooled.route.equals(route)) {
        candidates.remove();
        return pooled;
      }
    }
    if (pooledConnections.size() == limit) {
      drop(idle.getFirst());
    }
    return join(route);
  }

  private PooledConnection join(RobotRoute route) {
    PooledConnection pooled =
        route.spare.isEmpty() ? new PooledConnection(context, route) : route.spare.removeLast();
    pooled.enter(this, pooledConnections.size());
    pooledConnections.add(pooled);
    return pooled;
  }
}

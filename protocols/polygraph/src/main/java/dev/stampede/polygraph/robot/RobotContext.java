package dev.stampede.polygraph.robot;

import dev.stampede.http.checks.Expectations;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.plan.RobotConnections;
import dev.stampede.random.Seeds;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.shard.Request;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the robots of one shard share. Only the shard's thread may touch it. */
final class RobotContext {
  final WorkloadShard shard;
  final PolygraphTraffic traffic;
  final RobotNetwork network;
  final RequestChooser chooser;
  final RequestWriter writer;
  final MessageDumps dumps;
  final ReplyVerifier judge;
  final @Nullable Expectations expectations;
  final @Nullable LocalPorts ports;
  final IdentityHashMap<Request, RobotExchange> inFlight = new IdentityHashMap<>();

  private final @Nullable RobotRoute[] routes;
  private final ArrayDeque<RobotExchange> spare = new ArrayDeque<>();
  private @Nullable ConnectionPool shared;
  private long transaction;
  private int pooledConnections;
  private boolean gaveUp;

  RobotContext(
      WorkloadShard shard,
      PolygraphTraffic traffic,
      RobotNetwork network,
      long runKey,
      List<String> listedPaths,
      boolean namesPhases) {
    RobotConnections connections = traffic.connections();
    this.shard = shard;
    this.traffic = traffic;
    this.network = network;
    this.chooser = new RequestChooser(shard, traffic, runKey, listedPaths, network.hosts());
    this.writer = new RequestWriter(traffic, network.hosts().all(), shard.partition(), namesPhases);
    this.dumps = new MessageDumps(traffic.dump(), shard.context()::note);
    this.judge = new ReplyVerifier(shard.meter(), traffic, network.hosts().all().size(), dumps);
    this.expectations = traffic.expect() == null ? null : new Expectations(traffic.expect());
    this.ports =
        connections.ports() == null
            ? null
            : new LocalPorts(
                connections.ports(), shard.index().number(), shard.index().count(), network::isBad);
    this.routes = new RobotRoute[Math.max(1, network.routes())];
    this.transaction = Seeds.mix(runKey, shard.index().number());
  }

  /** The connections of a robot: its own, or the shard's share of the workload's pool. */
  ConnectionPool poolFor(int robot) {
    RobotConnections connections = traffic.connections();
    if (connections.pool() == null) {
      int limit = connections.perRobot() == null ? Integer.MAX_VALUE : connections.perRobot();
      return new ConnectionPool(this, network.source(robot), limit, limit);
    } else if (shared == null) {
      int size =
          Math.max(
              1,
              ClientPartition.all(connections.pool())
                  .part(shard.index().number(), shard.index().count())
                  .size());
      shared =
          new ConnectionPool(
              this,
              network.source(robot),
              size,
              connections.poolGrows() ? Integer.MAX_VALUE : size);
    }
    return shared;
  }

  /** The route from a robot to an origin. */
  RobotRoute route(int robot, int origin) {
    int number = traffic.offline() ? 0 : network.route(robot, origin);
    RobotRoute route = routes[number];
    if (route == null) {
      String target = traffic.offline() ? "" : network.destination(number).endpoint().toString();
      route = new RobotRoute(number, shard, target);
      routes[number] = route;
    }
    return route;
  }

  /** An id that no other request of any run has. */
  long nextTransaction() {
    return transaction++;
  }

  /** Spreads new connections over a target's addresses. */
  int nextSpread() {
    return shard.index().number() + pooledConnections++;
  }

  /**
   * Ends the run, as Polygraph does, and gives the failure for the request that found no socket.
   */
  Failure outOfSockets() {
    String reason =
        String.format(
            Locale.ROOT, "it reached its limit of %,d open sockets", network.socketLimit());
    if (!gaveUp) {
      gaveUp = true;
      shard.context().giveUp(reason);
    }
    return new Failure(ErrorKind.NO_DESCRIPTORS, "a node had no socket to spare: " + reason);
  }

  RobotExchange borrow() {
    RobotExchange exchange = spare.pollLast();
    return exchange != null ? exchange : new RobotExchange();
  }

  void giveBack(RobotExchange exchange) {
    chooser.settle(exchange);
    exchange.request = null;
    exchange.sentHead = null;
    spare.add(exchange);
  }
}

package dev.stampede.node.polygraph;

import dev.stampede.node.lane.Lane;
import dev.stampede.node.lane.Request;
import dev.stampede.plan.PolygraphTraffic;
import dev.stampede.plan.RobotConnections;
import dev.stampede.random.Seeds;
import dev.stampede.schedule.Members;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the robots of one lane share. Only the lane's thread may touch it. */
final class Fleet {
  final Lane lane;
  final PolygraphTraffic traffic;
  final Network network;
  final Chooser chooser;
  final RequestWriter writer;
  final Dumps dumps;
  final Judge judge;
  final @Nullable Ports ports;
  final IdentityHashMap<Request, Exchange> inFlight = new IdentityHashMap<>();

  private final @Nullable Route[] routes;
  private final ArrayDeque<Exchange> spare = new ArrayDeque<>();
  private @Nullable Pool shared;
  private long transaction;
  private int links;
  private boolean gaveUp;

  Fleet(
      Lane lane, PolygraphTraffic traffic, Network network, long runKey, List<String> listedPaths) {
    RobotConnections connections = traffic.connections();
    this.lane = lane;
    this.traffic = traffic;
    this.network = network;
    this.chooser = new Chooser(lane, traffic, runKey, listedPaths, network.hosts());
    this.writer = new RequestWriter(traffic, network.hosts().all());
    this.dumps = new Dumps(traffic.dump(), lane.bulletin()::note);
    this.judge = new Judge(lane.meter(), traffic, network.hosts().all().size(), dumps);
    this.ports =
        connections.ports() == null
            ? null
            : new Ports(
                connections.ports(), lane.place().number(), lane.place().count(), network::isBad);
    this.routes = new Route[Math.max(1, network.routes())];
    this.transaction = Seeds.mix(runKey, lane.place().number());
  }

  /** The connections of a robot: its own, or the lane's share of the workload's pool. */
  Pool poolFor(int robot) {
    RobotConnections connections = traffic.connections();
    if (connections.pool() == null) {
      int limit = connections.perRobot() == null ? Integer.MAX_VALUE : connections.perRobot();
      return new Pool(this, network.source(robot), limit, limit);
    } else if (shared == null) {
      int size =
          Math.max(
              1,
              Members.all(connections.pool())
                  .part(lane.place().number(), lane.place().count())
                  .size());
      shared =
          new Pool(
              this,
              network.source(robot),
              size,
              connections.poolGrows() ? Integer.MAX_VALUE : size);
    }
    return shared;
  }

  /** The route from a robot to an origin. */
  Route route(int robot, int origin) {
    int number = traffic.offline() ? 0 : network.route(robot, origin);
    Route route = routes[number];
    if (route == null) {
      String target = traffic.offline() ? "" : network.destination(number).endpoint().toString();
      route = new Route(number, lane, target);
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
    return lane.place().number() + links++;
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
      lane.bulletin().giveUp(reason);
    }
    return new Failure(ErrorKind.NO_DESCRIPTORS, "a node had no socket to spare: " + reason);
  }

  Exchange borrow() {
    Exchange exchange = spare.pollLast();
    return exchange != null ? exchange : new Exchange();
  }

  void giveBack(Exchange exchange) {
    chooser.settle(exchange);
    exchange.request = null;
    exchange.sentHead = null;
    spare.add(exchange);
  }
}

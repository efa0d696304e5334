package dev.stampede.polygraph.robot;

import dev.stampede.http.wire.HttpErrors;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.wire.OriginHeader;
import dev.stampede.polygraph.wire.ReplyCheck;
import dev.stampede.polygraph.world.RequestKind;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * Picks the basic requests that are broken off on purpose, and knows them from real failures. One
 * draw decides, in two steps: an object that may not arrive whole must not join the world, and its
 * origin is known only once it is chosen.
 */
final class DeliberateAborts {
  /** Who hangs up. */
  enum Side {
    NOBODY,
    ROBOT,
    ORIGIN
  }

  private static final double SPARED = 1;

  private final double byRobot;

  /** By origin, the share that either side breaks off. */
  private final double[] byEither;

  private final double most;

  DeliberateAborts(PolygraphTraffic traffic) {
    this.byRobot = traffic.aborts().value();
    this.byEither =
        traffic.origins().stream()
            .mapToDouble(at -> byRobot + (1 - byRobot) * traffic.behaviour(at).aborts().value())
            .toArray();
    this.most = DoubleStream.of(byEither).max().orElse(byRobot);
  }

  double draw(RandomGenerator robot, RequestKind kind) {
    return most == 0 || kind != RequestKind.BASIC ? SPARED : robot.nextDouble();
  }

  boolean possible(double draw) {
    return draw < most;
  }

  /** Settles the fate of a request that has its origin. */
  void plan(double draw, RandomGenerator robot, RobotExchange exchange) {
    boolean byOrigin = !exchange.foreign && draw < byEither[exchange.origin];
    exchange.aborter = draw < byRobot ? Side.ROBOT : byOrigin ? Side.ORIGIN : Side.NOBODY;
    if (exchange.aborter != Side.NOBODY) {
      exchange.abortPercent = robot.nextInt(100);
    }
  }

  /** Whether the robot has read as much as it was going to. An error reply is still judged. */
  static boolean robotHangsUp(
      RobotExchange exchange, ReplyView reply, ReplyCheck check, boolean whole) {
    if (exchange.aborter != Side.ROBOT || reply.status() >= 400) {
      return false;
    }
    OriginHeader originHeader = check.originHeader();
    long wanted = originHeader == null ? 0 : originHeader.size() * exchange.abortPercent / 100;
    return whole || (reply.inBody() && reply.bodyBytes() >= wanted);
  }

  /**
   * Whether a connection or stream that ended early is the origin's abort, or a proxy passing it
   * on.
   */
  static boolean explainsClose(RobotExchange exchange, Failure failure) {
    return exchange.aborter == Side.ORIGIN
        && (failure.kind() == ErrorKind.CONNECTION_CLOSED
            || failure.kind() == HttpErrors.STREAM_RESET);
  }

  /**
   * Whether a reply that broke off, in whatever way a proxy passes that on, is the origin's abort.
   */
  static boolean explainsCut(RobotExchange exchange) {
    return exchange.aborter == Side.ORIGIN;
  }

  /**
   * Whether a whole reply is what a proxy made of the origin's abort: an error, or the part it got.
   */
  static boolean explainsReply(RobotExchange exchange, ReplyView reply, ReplyCheck check) {
    if (exchange.aborter != Side.ORIGIN) {
      return false;
    }
    OriginHeader originHeader = check.originHeader();
    return originHeader == null
        ? reply.status() == 502 || reply.status() == 503
        : check.transaction() == exchange.transaction && reply.bodyBytes() < originHeader.size();
  }
}

package dev.stampede.polygraph.robot;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.checks.RangeCursor;
import dev.stampede.http.plan.Ranges;
import dev.stampede.polygraph.plan.Hosts;
import dev.stampede.polygraph.plan.PolygraphPhase;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.world.Digits;
import dev.stampede.polygraph.world.ObjectPaths;
import dev.stampede.polygraph.world.ObjectStream;
import dev.stampede.polygraph.world.ObjectTraits;
import dev.stampede.polygraph.world.RequestKind;
import dev.stampede.polygraph.world.TrafficModel;
import dev.stampede.polygraph.world.WebObject;
import dev.stampede.polygraph.world.World;
import dev.stampede.random.KeyedRandom;
import dev.stampede.shard.WorkloadShard;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Decides what one shard's robots ask for, and keeps its part of the world in step with the rest.
 */
final class RequestChooser {
  private static final long NEVER = Long.MAX_VALUE;
  private static final byte[] UNIQUE = "?u=".getBytes(US_ASCII);

  private final WorkloadShard shard;
  private final PolygraphTraffic traffic;
  private final World world;
  private final byte[] worldPath;
  private final List<String> listedPaths;
  private final ObjectTraits traits;
  private final ObjectStream stream;
  private final ObjectPaths paths;
  private final WebObject named = new WebObject();
  private final KeyedRandom keyed = new KeyedRandom();
  private final Hosts hosts;
  private final DeliberateAborts aborts;
  private long freezeAt;
  private int phase;

  RequestChooser(
      WorkloadShard shard,
      PolygraphTraffic traffic,
      long runKey,
      List<String> listedPaths,
      Hosts hosts) {
    TrafficModel model = traffic.model();
    Duration freezeAfter = model.popularity().workingSetAfter();
    this.shard = shard;
    this.traffic = traffic;
    this.world = model.world();
    this.worldPath =
        ObjectPaths.world(
            world.type(), world.id() != null ? world.id() : HexFormat.of().toHexDigits(runKey));
    this.listedPaths = listedPaths;
    this.hosts = hosts;
    this.aborts = new DeliberateAborts(traffic);
    this.traits = new ObjectTraits(model.contents(), traffic.server().seed());
    this.stream = new ObjectStream(model, traits, shard.index().number(), shard.index().count());
    this.paths = new ObjectPaths(model.contents());
    this.freezeAt = freezeAfter == null ? NEVER : freezeAfter.toNanos();
    shard.context().shareCounter(stream::settled, stream::learn);
  }

  /** Fills in a direct request. */
  void choose(RandomGenerator robot, RobotExchange exchange) {
    if (freezeAt != NEVER && shard.now() >= freezeAt) {
      freezeAt = NEVER;
      stream.freezeWorkingSet();
    }
    if (phase != shard.phase()) {
      phase = shard.phase();
      stream.startPhase();
    }
    exchange.kind =
        traffic
            .requests()
            .pick(
                robot.nextDouble()
                    / shard.factor(phase -> PolygraphPhase.of(phase).specialRequests()));
    Ranges ranges = traffic.ranges();
    if (exchange.kind == RequestKind.BASIC && ranges != null && ranges.applies(robot)) {
      exchange.kind = RequestKind.RANGE;
    }
    double fate = aborts.draw(robot, exchange.kind);
    exchange.bodySize = 0;
    if (exchange.kind.writes()) {
      exchange.bodySize = traffic.requests().bodySize().sample(robot);
      stream.oneOff(exchange.visit);
    } else {
      boolean fills = exchange.kind.fills() && !aborts.possible(fate);
      stream.next(
          robot,
          shard.factor(phase -> PolygraphPhase.of(phase).recurrence()),
          fills,
          exchange.visit);
    }
    WebObject object = exchange.visit.object();
    long id = object.id();
    exchange.repeat = exchange.visit.repeat();
    exchange.depth = 0;
    exchange.listedPath = id > 0 && id <= listedPaths.size() ? listedPaths.get((int) id - 1) : null;
    String foreignPath = hosts.foreignPath(object);
    exchange.foreign = foreignPath != null;
    exchange.listedPath = exchange.foreign ? foreignPath : exchange.listedPath;
    exchange.origin = hosts.hostOf(object);
    aborts.plan(fate, robot, exchange);
    paths.write(object, worldPath, 0, worldPath.length, exchange.path.clear());
    if (world.uniqueUrls() != null) {
      makeUnique(exchange, world.uniqueUrls() + Math.abs(id) - 1);
    }
    identify(exchange);
    if (ranges != null && exchange.kind == RequestKind.RANGE) {
      choosePart(ranges, robot, exchange);
    }
  }

  private void choosePart(Ranges ranges, RandomGenerator robot, RobotExchange exchange) {
    if (exchange.range == null) {
      exchange.range = new RangeCursor(ranges, true);
    }
    long size = exchange.foreign ? -1 : traits.size(exchange.visit.object());
    if (!exchange.range.begin(robot, size, 0)) {
      // An empty object has no part, and a basic request for it would offer a hit.
      exchange.kind = RequestKind.HEAD;
    }
  }

  /** Whether the working set has a limit that it has not reached. */
  boolean beforeFreeze() {
    return traffic.model().popularity().freezes() && !stream.frozen();
  }

  /**
   * Whether robots fetch this embedded object. It depends on the object alone, so that a
   * container's second visit offers hits only on what its first fetched.
   */
  boolean fetches(byte[] path, int from, int to) {
    return keyed.reset(ObjectPaths.key(path, from, to), 0).nextDouble()
        < traffic.embedRecurrence().value();
  }

  /** Fills in the request for an object that a reply embeds. */
  void embedded(RobotExchange container, byte[] path, int from, int to, RobotExchange exchange) {
    exchange.kind = container.kind.writes() ? RequestKind.BASIC : container.kind;
    exchange.bodySize = 0;
    exchange.repeat = container.repeat;
    exchange.depth = container.depth + 1;
    exchange.origin = container.origin;
    exchange.listedPath = null;
    exchange.foreign = container.foreign;
    exchange.aborter = DeliberateAborts.Side.NOBODY;
    exchange.path.clear().put(path, from, to - from);
    identify(exchange);
  }

  void settle(RobotExchange exchange) {
    stream.settle(exchange.visit);
  }

  private static void makeUnique(RobotExchange exchange, long number) {
    Digits.decimal(number, exchange.path.put(UNIQUE));
    if (exchange.listedPath != null) {
      exchange.listedPath += (exchange.listedPath.contains("?") ? "&" : "?") + "u=" + number;
    }
  }

  private void identify(RobotExchange exchange) {
    byte[] path = exchange.path.array();
    int length = exchange.path.position();
    int worldEnd = ObjectPaths.read(path, 0, length, named);
    exchange.modelled = worldEnd >= 0 && !exchange.foreign;
    exchange.cachable = !exchange.modelled || named.cachable();
    exchange.key = ObjectPaths.key(path, ObjectPaths.worldStart(path, 0, worldEnd), length);
    exchange.badTag = false;
  }
}

package dev.stampede.polygraph.robot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.stampede.http.checks.RangeCursor;
import dev.stampede.polygraph.world.ObjectChoice;
import dev.stampede.polygraph.world.ObjectPaths;
import dev.stampede.polygraph.world.RequestKind;
import dev.stampede.shard.Request;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One request for one object, from the choice to the verdict. A {@link RobotContext} reuses them.
 */
final class RobotExchange {
  final ObjectChoice visit = new ObjectChoice();

  /** The path that the model or a container gave. */
  final ByteBuffer path = ByteBuffer.allocate(2 * ObjectPaths.LONGEST);

  /** The path from the URL list that is sent in its place. */
  @Nullable String listedPath;

  RequestKind kind = RequestKind.BASIC;
  int origin;
  int bodySize;

  /** How many containers deep its object is embedded. */
  int depth;

  /** Who is to break it off, and after what percentage of the body. */
  DeliberateAborts.Side aborter = DeliberateAborts.Side.NOBODY;

  int abortPercent;

  /** Whether its URL is from a trace, and so names no object of the model. */
  boolean foreign;

  /** The part that a request of the kind RANGE asks for. It is made when first needed. */
  @Nullable RangeCursor range;

  /** Whether it is a player's, which has another segment to read once this reply has ended. */
  boolean playsOn;

  boolean repeat;
  boolean cachable;
  boolean modelled;
  boolean badTag;
  long key;
  long transaction;
  long sentNanos;
  @Nullable RobotRoute route;
  @Nullable RobotClient robot;
  @Nullable Request request;
  @Nullable RobotCall call;
  @Nullable String sentHead;

  RobotRoute route() {
    return requireNonNull(route);
  }

  RobotClient robot() {
    return requireNonNull(robot);
  }

  Request request() {
    return requireNonNull(request);
  }

  RangeCursor range() {
    return requireNonNull(range);
  }

  boolean offeredHit() {
    return repeat && cachable;
  }

  String modelPath() {
    return new String(path.array(), 0, path.position(), ISO_8859_1);
  }

  /** The path as it was sent. */
  @Override
  public String toString() {
    return listedPath != null ? listedPath : modelPath();
  }
}

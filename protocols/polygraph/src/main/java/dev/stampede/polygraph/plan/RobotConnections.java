package dev.stampede.polygraph.plan;

import static dev.stampede.input.InputException.check;
import static dev.stampede.input.InputException.checkRange;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.plan.SocketOptions;
import dev.stampede.random.CountDistribution;
import dev.stampede.units.PortRange;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How Polygraph's robots open, share and close connections. A request that finds its limit reached
 * waits for a connection.
 *
 * @param uses requests that a connection carries before it is closed; left out, no limit
 * @param perRobot the most connections that one robot has open
 * @param pool makes the robots share this many connections, over the whole cluster
 * @param poolGrows lets the pool open more when it needs them, and close them when it does not
 * @param idleTimeout how long an unused connection stays open; left out, for ever
 * @param sources local addresses, which robots take in turn. A node uses those that it has.
 * @param ports local ports to bind, least recently used first
 * @param socketLimit the most sockets that a node may hold; reaching it ends the run
 */
public record RobotConnections(
    @Nullable CountDistribution uses,
    @Nullable Integer perRobot,
    @Nullable Integer pool,
    @Default("false") boolean poolGrows,
    @Nullable Duration idleTimeout,
    List<String> sources,
    @Nullable PortRange ports,
    @Nullable Integer socketLimit,
    @Inline SocketOptions socket) {

  private static final int MOST = 1_000_000;

  public RobotConnections {
    sources = List.copyOf(sources);
    checkCount("per_robot", perRobot);
    checkCount("pool", pool);
    checkCount("socket_limit", socketLimit);
    check(pool != null || !poolGrows, "pool_grows", "only a pool can grow. Give the pool a size.");
    check(
        pool == null || perRobot == null,
        "per_robot",
        "a pool's connections belong to no robot. Leave out the pool or the limit per robot.");
    check(
        pool == null || sources.size() <= 1,
        "sources",
        "a pool's connections belong to no robot, so they can have only one source address.");
    check(sources.size() <= 65_536, "sources", "there can be at most 65,536 source addresses.");
    for (String source : sources) {
      check(
          source.matches("\\d{1,3}(\\.\\d{1,3}){3}|[\\p{XDigit}.]*:[\\p{XDigit}:.]+"),
          "sources",
          "\"" + source + "\" is not an IP address.");
    }
  }

  private static void checkCount(String field, @Nullable Integer count) {
    if (count != null) {
      checkRange(field, count, 1, MOST);
    }
  }
}

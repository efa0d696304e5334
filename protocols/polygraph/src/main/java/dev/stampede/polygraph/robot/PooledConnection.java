package dev.stampede.polygraph.robot;

import static java.util.Objects.requireNonNull;

import dev.stampede.http.client.HttpConnection;
import dev.stampede.http.hits.CacheCounters;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.transport.Alarm;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One connection of a {@link ConnectionPool}, with its socket and port. It carries one {@link
 * RobotCall} at a time, or with HTTP/2 one for each stream.
 */
final class PooledConnection implements HttpConnection.IdleListener {
  private static final long UNDRAWN = -1;

  final RobotRoute route;

  /** Its index among its pool's connections. */
  int place;

  /** Whether it is open, and waits for a request. */
  boolean resting;

  /** Whether it carries requests, and has room for another. */
  boolean partlyUsed;

  private final RobotContext context;
  private final HttpConnection connection;
  private final Alarm idling;
  private final List<RobotCall> calls = new ArrayList<>(1);
  private final ArrayDeque<RobotCall> spare = new ArrayDeque<>(1);
  private @Nullable ConnectionPool pool;
  private @Nullable Consumer<@Nullable Failure> onOpened;
  private long usesLeft;
  private int port = LocalPorts.NONE;
  private boolean holdsSocket;

  PooledConnection(RobotContext context, RobotRoute route) {
    this.context = context;
    this.route = route;
    this.connection =
        HttpConnection.to(
            context.network.destination(route.number),
            context.traffic.version(),
            context.shard,
            context.nextSpread(),
            this);
    this.idling = context.shard.loop().alarm(() -> pool().idled(this));
  }

  void enter(ConnectionPool owner, int index) {
    pool = owner;
    place = index;
  }

  void leave() {
    hangUp(false);
    idling.cancel();
    resting = false;
    calls.clear();
    pool = null;
  }

  void openAhead(Consumer<@Nullable Failure> done) {
    onOpened = done;
    Failure failure = dial();
    if (failure != null) {
      closedIdle(failure);
    }
  }

  void idleFor(Duration time) {
    idling.set(context.shard.loop().now() + time.toNanos());
  }

  void carry(RobotExchange exchange) {
    RobotCall call = spare.isEmpty() ? new RobotCall(context, this) : spare.removeLast();
    call.begin(exchange);
    calls.add(call);
    resting = false;
    idling.cancel();
    use(call);
  }

  void expire(RobotCall call) {
    connection.expire(call);
  }

  /** Sends a request again that the target did not act on. */
  void retry(RobotCall call) {
    route.count(Counters.RETRIES);
    if (calls.size() == 1 && !connection.isOpen()) {
      hangUp(false);
      use(call);
    } else {
      send(call);
    }
  }

  /** Breaks off a request on purpose: its stream in HTTP/2, and otherwise the connection. */
  void abort(RobotCall call, boolean inFlight) {
    if (inFlight) {
      connection.cancel(call);
    } else if (!context.traffic.version().isHttp2()) {
      connection.close();
    }
    call.exchange().request().as(route.aborted);
    end(call, null);
  }

  void fail(RobotCall call, Failure failure) {
    if (!isBadPort(failure)) {
      end(call, failure);
      return;
    }
    boolean another = givesUpPort();
    for (RobotCall each : List.copyOf(calls)) {
      if (another) {
        use(each);
      } else {
        end(each, failure);
      }
    }
  }

  void end(RobotCall call, @Nullable Failure failure) {
    ConnectionPool owner = pool();
    RobotExchange ended = call.exchange();
    calls.remove(call);
    spare.add(call);
    owner.setPartlyUsed(this, !calls.isEmpty() && usesLeft != 0);
    if (calls.isEmpty() && usesLeft != 0 && connection.isOpen()) {
      rest();
    } else if (calls.isEmpty()) {
      owner.drop(this);
    }
    ended.call = null;
    ended.robot().end(ended, call.transcript(), failure);
    owner.serve();
  }

  @Override
  public void openedIdle() {
    if (!resting) {
      rest();
    }
    reportOpened(null);
  }

  @Override
  public void closedIdle(Failure failure) {
    if (isBadPort(failure) && givesUpPort() && onOpened != null) {
      openAhead(onOpened);
    } else {
      pool().drop(this);
      reportOpened(failure);
    }
  }

  private ConnectionPool pool() {
    return requireNonNull(pool);
  }

  /** Sends a request as one of the socket's uses, and takes a socket first if need be. */
  private void use(RobotCall call) {
    Failure failure = holdsSocket ? null : dial();
    if (failure != null) {
      hangUp(false);
      end(call, failure);
      return;
    }
    usesLeft = Math.max(1, usesLeft == UNDRAWN ? call.exchange().robot().drawUses() : usesLeft) - 1;
    pool().setPartlyUsed(this, calls.size() < context.traffic.version().streams() && usesLeft != 0);
    call.last = usesLeft == 0;
    send(call);
  }

  private void send(RobotCall call) {
    call.compose();
    connection.send(call);
  }

  /** Takes a socket and a port, and starts to connect. */
  private @Nullable Failure dial() {
    if (!context.network.takeSocket()) {
      return context.outOfSockets();
    }
    holdsSocket = true;
    usesLeft = UNDRAWN;
    if (context.ports != null) {
      port = context.ports.take();
      if (port == LocalPorts.NONE) {
        return new Failure(ErrorKind.NO_PORTS, "every local port in the range is in use");
      }
    }
    InetAddress source = pool().source();
    connection.setUp(
        context.traffic.connections().socket(),
        source == null && port == LocalPorts.NONE ? null : new InetSocketAddress(source, port));
    connection.open();
    return null;
  }

  private void hangUp(boolean badPort) {
    connection.close();
    if (holdsSocket) {
      holdsSocket = false;
      context.network.returnSocket();
    }
    if (port != LocalPorts.NONE) {
      requireNonNull(context.ports).giveBack(port, badPort);
      port = LocalPorts.NONE;
    }
  }

  private boolean isBadPort(Failure failure) {
    return failure.kind() == ErrorKind.NO_PORTS && port != LocalPorts.NONE;
  }

  /** Gives up on a port that could not be bound, and tells whether there is another to try. */
  private boolean givesUpPort() {
    hangUp(true);
    route.count(CacheCounters.BAD_PORTS);
    return requireNonNull(context.ports).hasGood();
  }

  private void rest() {
    resting = true;
    pool().rest(this);
  }

  private void reportOpened(@Nullable Failure failure) {
    Consumer<@Nullable Failure> done = onOpened;
    onOpened = null;
    if (done != null) {
      done.accept(failure);
    }
  }
}

package dev.stampede.polygraph.robot;

import static java.util.Objects.requireNonNull;

import dev.stampede.http.client.HttpConnection;
import dev.stampede.http.client.HttpExchange;
import dev.stampede.http.hits.CacheCounters;
import dev.stampede.http.wire.BodyText;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.http.wire.WireRequest;
import dev.stampede.polygraph.wire.ReplyCheck;
import dev.stampede.polygraph.wire.TagScanner;
import dev.stampede.polygraph.wire.Transcript;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.transport.Alarm;
import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One connection of a {@link Pool}, with its socket and port. It carries one exchange at a time,
 * and stands for that exchange and its request.
 */
final class PooledConnection
    implements HttpConnection.IdleListener, HttpExchange, WireRequest, TagScanner.Listener {
  private static final long UNDRAWN = -1;

  final RobotRoute route;

  /** Its index among its pool's connections. */
  int place;

  /** Whether it is open, and waits for a request. */
  boolean resting;

  private final RobotContext context;
  private final HttpConnection connection;
  private final ReplyCheck check;
  private final Alarm idling;
  private final @Nullable Transcript transcript;
  private @Nullable ConnectionPool pool;
  private @Nullable RobotExchange exchange;
  private @Nullable Consumer<@Nullable Failure> onOpened;
  private Semantics semantics = Semantics.IDEMPOTENT;
  private long usesLeft;
  private int port = LocalPorts.NONE;
  private boolean holdsSocket;

  PooledConnection(RobotContext context, RobotRoute route) {
    this.context = context;
    this.check = new ReplyCheck(this, context.traffic.hitIf());
    this.route = route;
    this.connection =
        HttpConnection.to(
            context.network.destination(route.number), context.shard, context.nextSpread(), this);
    this.idling = context.shard.loop().alarm(() -> pool().idled(this));
    this.transcript = context.dumps.any() ? new Transcript() : null;
  }

  void enter(ConnectionPool owner, int index) {
    pool = owner;
    place = index;
  }

  void leave() {
    hangUp(false);
    idling.cancel();
    resting = false;
    exchange = null;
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

  void carry(RobotExchange next) {
    exchange = next;
    next.pooled = this;
    resting = false;
    idling.cancel();
    if (transcript != null) {
      transcript.clear();
    }
    Failure failure = holdsSocket ? null : dial();
    if (failure != null) {
      end(failure, false);
      return;
    }
    usesLeft = (usesLeft == UNDRAWN ? next.robot().drawUses() : usesLeft) - 1;
    next.sentNanos = context.shard.now();
    next.robot().compose(next, usesLeft == 0);
    semantics = Semantics.of(next.kind.method());
    connection.send(this);
  }

  void expire() {
    connection.expire(this);
  }

  @Override
  public void openedIdle() {
    rest();
    reportOpened(null);
  }

  @Override
  public void closedIdle(Failure failure) {
    if (!triesAnotherPort(failure)) {
      pool().drop(this);
      reportOpened(failure);
    }
  }

  @Override
  public WireRequest request() {
    return this;
  }

  @Override
  public Semantics semantics() {
    return semantics;
  }

  @Override
  public boolean last() {
    return usesLeft == 0;
  }

  @Override
  public ByteBuf head() {
    return context.writer.head();
  }

  @Override
  public int bodyLength() {
    return exchange().bodySize;
  }

  @Override
  public ByteBuf body(int from) {
    return BodyText.slice(from, Math.min(BodyText.LONGEST_SLICE, bodyLength() - from));
  }

  @Override
  public ReplyScanner.Observer observer() {
    return check;
  }

  @Override
  public void read(ByteBuf in, int from, int to) {
    if (transcript != null) {
      transcript.add(in, from, to);
    }
  }

  @Override
  public void partlyReplied(ReplyView reply) {
    if (DeliberateAborts.robotHangsUp(exchange(), reply, check, false)) {
      abort();
    }
  }

  @Override
  public void replied(ReplyView reply) {
    RobotExchange current = exchange();
    if (DeliberateAborts.robotHangsUp(current, reply, check, true)
        || DeliberateAborts.explainsReply(current, reply, check)) {
      abort();
    } else {
      end(
          context.judge.judge(current, reply, check, transcript, context.shard.now()),
          connection.isOpen());
    }
  }

  @Override
  public void unanswered(Failure cause) {
    if (DeliberateAborts.explainsClose(exchange(), cause)) {
      abort();
    } else {
      route.count(Counters.RETRIES);
      hangUp(false);
      carry(exchange());
    }
  }

  @Override
  public void cutShort(Failure cause) {
    if (DeliberateAborts.explainsClose(exchange(), cause)) {
      abort();
    } else {
      end(context.judge.cutShort(exchange(), cause), false);
    }
  }

  @Override
  public void failed(Failure failure) {
    if (DeliberateAborts.explainsClose(exchange(), failure)) {
      abort();
    } else if (!triesAnotherPort(failure)) {
      end(failure, false);
    }
  }

  @Override
  public void embedded(byte[] text, int from, int to) {
    RobotExchange container = exchange();
    if (check.status() == 200) {
      container.robot().found(container, text, from, to);
    }
  }

  @Override
  public void badTag() {
    exchange().badTag = true;
  }

  private RobotExchange exchange() {
    return requireNonNull(exchange);
  }

  private ConnectionPool pool() {
    return requireNonNull(pool);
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

  /** Gives up on a port that could not be bound, and tells whether another is being tried. */
  private boolean triesAnotherPort(Failure failure) {
    if (failure.kind() != ErrorKind.NO_PORTS || port == LocalPorts.NONE) {
      return false;
    }
    hangUp(true);
    route.count(CacheCounters.BAD_PORTS);
    if (!requireNonNull(context.ports).hasGood()) {
      return false;
    } else if (exchange != null) {
      carry(exchange);
    } else {
      openAhead(requireNonNull(onOpened));
    }
    return true;
  }

  private void abort() {
    exchange().request().as(route.aborted);
    end(null, false);
  }

  private void end(@Nullable Failure failure, boolean keepOpen) {
    ConnectionPool owner = pool();
    RobotExchange ended = exchange();
    ended.pooled = null;
    exchange = null;
    if (keepOpen) {
      rest();
    } else {
      owner.drop(this);
    }
    ended.robot().end(ended, transcript, failure);
    owner.serve();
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

package dev.stampede.node.polygraph;

import static java.util.Objects.requireNonNull;

import dev.stampede.protocols.http.MalformedReply;
import dev.stampede.protocols.http.ReplyScanner;
import dev.stampede.protocols.http.Timeouts;
import dev.stampede.protocols.stamp.ReplyCheck;
import dev.stampede.protocols.stamp.TagScanner;
import dev.stampede.protocols.stamp.Transcript;
import dev.stampede.protocols.transport.Alarm;
import dev.stampede.protocols.transport.Connection;
import dev.stampede.stats.CacheCounters;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.world.RequestKind;
import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One connection of a {@link Pool}, which carries one exchange at a time. */
final class Link implements Connection.Listener, TagScanner.Listener {
  private static final long UNDRAWN = -1;

  final Route route;

  /** Its index among its pool's links. */
  int place;

  /** Whether it is open, and waits for a request. */
  boolean resting;

  private final Fleet fleet;
  private final Connection connection;
  private final ReplyCheck check;
  private final ReplyScanner scanner;
  private final Alarm idling;
  private final @Nullable Transcript transcript;
  private @Nullable Pool pool;
  private @Nullable Exchange exchange;
  private @Nullable Consumer<@Nullable Failure> onOpened;
  private long usesLeft;
  private int port = Ports.NONE;
  private boolean holdsSocket;
  private boolean reused;

  Link(Fleet fleet, Route route) {
    this.fleet = fleet;
    this.check = new ReplyCheck(this, fleet.traffic.hitIf());
    this.scanner = new ReplyScanner(check);
    this.route = route;
    this.connection =
        fleet.lane.connection(fleet.network.destination(route.number), fleet.nextSpread(), this);
    this.idling = fleet.lane.loop().alarm(() -> pool().idled(this));
    this.transcript = fleet.dumps.any() ? new Transcript() : null;
  }

  void enter(Pool owner, int index) {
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
      closed(failure, false);
    }
  }

  void idleFor(Duration time) {
    idling.set(fleet.lane.loop().now() + time.toNanos());
  }

  void carry(Exchange next) {
    exchange = next;
    next.link = this;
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
    next.sentNanos = fleet.lane.now();
    next.robot().compose(next, usesLeft == 0);
    fleet.writer.send(next, connection);
  }

  void expire(Duration timeout) {
    end(Timeouts.of(connection.target(), connection.isOpen(), scanner.midReply(), timeout), false);
  }

  @Override
  public void opened() {
    if (exchange == null) {
      rest();
      reportOpened(null);
    }
  }

  @Override
  public void received(ByteBuf in) {
    if (exchange == null) {
      // Bytes that answer nothing would be taken for the next request's reply.
      pool().drop(this);
      return;
    }
    int start = in.readerIndex();
    try {
      boolean whole = scanner.scan(in, exchange.kind == RequestKind.HEAD);
      record(in, start, in.readerIndex());
      if (Aborts.robotHangsUp(exchange, scanner, check, whole)) {
        abort();
      } else if (whole) {
        finishReply(scanner.keepAlive() && usesLeft > 0 && !in.isReadable());
      }
    } catch (MalformedReply e) {
      record(in, start, in.writerIndex());
      end(
          new Failure(ErrorKind.MALFORMED_REPLY, connection.target() + ": " + e.getMessage()),
          false);
    }
  }

  @Override
  public void closed(Failure failure, boolean orderly) {
    Exchange current = exchange;
    if (failure.kind() == ErrorKind.NO_PORTS && port != Ports.NONE && setPortAside()) {
      return;
    } else if (current == null) {
      pool().drop(this);
      reportOpened(failure);
    } else if (orderly && scanner.endsAtClose()) {
      finishReply(false);
    } else if (Aborts.explainsClose(current, failure)) {
      abort();
    } else if (scanner.midReply()) {
      end(fleet.judge.cutShort(current, failure), false);
    } else if (reused) {
      // The target may have closed an idle connection just as we sent. A fresh one is not retried.
      route.count(Counters.RETRIES);
      hangUp(false);
      carry(current);
    } else {
      end(
          orderly
              ? new Failure(failure.kind(), failure.detail() + " without an HTTP reply")
              : failure,
          false);
    }
  }

  @Override
  public void embedded(byte[] text, int from, int to) {
    Exchange container = requireNonNull(exchange);
    if (scanner.status() == 200) {
      container.robot().found(container, text, from, to);
    }
  }

  @Override
  public void badTag() {
    requireNonNull(exchange).badTag = true;
  }

  private Pool pool() {
    return requireNonNull(pool);
  }

  /** Takes a socket and a port, and starts to connect. */
  private @Nullable Failure dial() {
    if (!fleet.network.takeSocket()) {
      return fleet.outOfSockets();
    }
    holdsSocket = true;
    usesLeft = UNDRAWN;
    if (fleet.ports != null) {
      port = fleet.ports.take();
      if (port == Ports.NONE) {
        return new Failure(ErrorKind.NO_PORTS, "every local port in the range is in use");
      }
    }
    InetAddress source = pool().source();
    connection.setUp(
        fleet.traffic.connections().socket(),
        source == null && port == Ports.NONE ? null : new InetSocketAddress(source, port));
    connection.open();
    return null;
  }

  private void hangUp(boolean badPort) {
    connection.close();
    scanner.reset();
    reused = false;
    if (holdsSocket) {
      holdsSocket = false;
      fleet.network.returnSocket();
    }
    if (port != Ports.NONE) {
      requireNonNull(fleet.ports).giveBack(port, badPort);
      port = Ports.NONE;
    }
  }

  /** Gives up on a port that could not be bound, and tells whether another is being tried. */
  private boolean setPortAside() {
    hangUp(true);
    route.count(CacheCounters.BAD_PORTS);
    if (!requireNonNull(fleet.ports).hasGood()) {
      return false;
    } else if (exchange != null) {
      carry(exchange);
    } else {
      openAhead(requireNonNull(onOpened));
    }
    return true;
  }

  private void record(ByteBuf in, int from, int to) {
    if (transcript != null) {
      transcript.add(in, from, to);
    }
  }

  private void abort() {
    requireNonNull(exchange).request().as(route.aborted);
    end(null, false);
  }

  private void finishReply(boolean keepOpen) {
    if (Aborts.explainsReply(requireNonNull(exchange), scanner, check)) {
      abort();
      return;
    }
    end(
        fleet.judge.judge(requireNonNull(exchange), scanner, check, transcript, fleet.lane.now()),
        keepOpen);
  }

  private void end(@Nullable Failure failure, boolean keepOpen) {
    Pool owner = pool();
    Exchange ended = requireNonNull(exchange);
    ended.link = null;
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
    reused = true;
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

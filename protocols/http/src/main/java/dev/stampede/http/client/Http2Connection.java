package dev.stampede.http.client;

import dev.stampede.http.plan.Http2Counters;
import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.Failure;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * HTTP/2, as a succession of sockets. New exchanges go to the current {@link Http2Session}, or wait
 * for room in it. A session that takes no more, as after GOAWAY, finishes its streams while the
 * next one opens.
 */
final class Http2Connection implements HttpConnection {
  /** How often each stream may be refused while the server answers none. */
  private static final int REFUSALS_A_STREAM = 3;

  final Http2Context context;

  /** The highest stream id that a socket may use. */
  final int lastStreamId;

  /** The server's limit on streams, from its latest SETTINGS, which the next socket starts with. */
  int streamLimit = 1;

  /** Whether the target has ever shown that it speaks HTTP/2. */
  boolean confirmed;

  private final int mostRefusals;
  private final IdleListener idle;
  private final List<Http2Session> sessions = new ArrayList<>(2);
  private final List<Http2Stream> streams = new ArrayList<>(1);
  private final ArrayDeque<Http2Stream> spare = new ArrayDeque<>(1);
  private final ArrayDeque<Http2Stream> waiting = new ArrayDeque<>(1);

  /** These go first, and their time runs on, since it was the server that turned them away. */
  private final ArrayDeque<Http2Stream> resent = new ArrayDeque<>(0);

  private @Nullable Http2Session current;
  private @Nullable HttpExchange resending;
  private SocketOptions options = SocketOptions.DEFAULT;
  private @Nullable InetSocketAddress local;
  private int carried;
  private int refusals;
  private boolean holding;

  Http2Connection(Http2Context context, int mostStreams, int lastStreamId, IdleListener idle) {
    this.context = context;
    this.mostRefusals = REFUSALS_A_STREAM * mostStreams;
    this.lastStreamId = lastStreamId;
    this.idle = idle;
  }

  @Override
  public void setUp(SocketOptions options, @Nullable InetSocketAddress local) {
    this.options = options;
    this.local = local;
  }

  @Override
  public void open() {
    // Two sockets to one target cannot have the same local port.
    if (current == null && (sessions.isEmpty() || local == null || local.getPort() == 0)) {
      current = new Http2Session(this, options, local);
      sessions.add(current);
    }
  }

  @Override
  public boolean isOpen() {
    return current != null && current.isOpen();
  }

  @Override
  public void send(HttpExchange exchange) {
    Http2Stream stream = spare.pollLast();
    if (stream == null) {
      stream = new Http2Stream();
      streams.add(stream);
    }
    stream.begin(exchange);
    carried++;
    if (current != null && current.hasRoom() && waiting.isEmpty() && resent.isEmpty()) {
      current.start(stream);
    } else if (exchange.equals(resending)) {
      resent.add(stream);
      startWaiting();
    } else {
      waiting.add(stream);
      startWaiting();
      if (holding && stream.exchange != null && stream.session == null) {
        hold(stream, true);
      }
    }
  }

  @Override
  public void expire(HttpExchange exchange) {
    Http2Stream stream = find(exchange);
    Http2Session session = stream.session != null ? stream.session : sessions.get(0);
    Failure failure = session.timedOut(stream);
    int id = stream.session != null ? stream.id : 0;
    withdraw(stream);
    fail(stream, failure);
    session.checkAlive(id, failure);
    startWaiting();
  }

  @Override
  public void cancel(HttpExchange exchange) {
    Http2Stream stream = find(exchange);
    withdraw(stream);
    release(stream);
    startWaiting();
  }

  @Override
  public void close() {
    current = null;
    sessions.forEach(Http2Session::close);
    sessions.clear();
    waiting.clear();
    resent.clear();
    for (Http2Stream stream : streams) {
      if (stream.exchange != null) {
        release(stream);
      }
    }
  }

  /** Starts as many of the waiting streams as there is room for. */
  void startWaiting() {
    while (!resent.isEmpty() || !waiting.isEmpty()) {
      open();
      if (current == null || !current.hasRoom()) {
        // A held request has no timeout, so it is held only behind others that have one.
        holdWaiting(confirmed && current != null && !current.isIdle());
        return;
      }
      Http2Stream stream = resent.isEmpty() ? waiting.remove() : resent.remove();
      if (!stream.held || stream.exchange().released()) {
        current.start(stream);
      } else {
        release(stream);
      }
    }
    holding = false;
  }

  /** A session has had the server's first SETTINGS. */
  void greeted() {
    confirmed = true;
    if (carried == 0) {
      idle.openedIdle();
    }
  }

  /** A session takes no more streams. */
  void retired(Http2Session session) {
    if (session.equals(current)) {
      current = null;
    }
  }

  /** A session's socket is closed. */
  void removed(Http2Session session) {
    retired(session);
    sessions.remove(session);
  }

  /** A socket ended unasked. With no exchange to hear of that, the idle listener does. */
  void reportIfIdle(Failure failure) {
    if (carried == 0) {
      idle.closedIdle(failure);
    }
  }

  /** The streams that wait, which are taken to fail with a socket that never came to use. */
  List<Http2Stream> adoptWaiting(Http2Session session) {
    List<Http2Stream> adopted = new ArrayList<>(resent);
    adopted.addAll(waiting);
    resent.clear();
    waiting.clear();
    adopted.forEach(stream -> stream.session = session);
    return adopted;
  }

  /** Counts a stream that was turned away, and says whether it is worth sending again. */
  boolean toleratesRefusal() {
    refusals = Math.min(refusals, mostRefusals) + 1;
    return refusals <= mostRefusals;
  }

  /** The stream is the view of its reply, so it is not reused until the exchange has seen that. */
  void complete(Http2Stream stream) {
    refusals = 0;
    detach(stream).replied(stream.reply);
    spare.add(stream);
  }

  void resend(Http2Stream stream, Failure cause) {
    HttpExchange exchange = release(stream);
    resending = exchange;
    exchange.unanswered(cause);
    resending = null;
  }

  void cutShort(Http2Stream stream, Failure cause) {
    release(stream).cutShort(cause);
  }

  void fail(Http2Stream stream, Failure failure) {
    release(stream).failed(failure);
  }

  private void holdWaiting(boolean held) {
    if (held != holding) {
      holding = held;
      for (Http2Stream stream : waiting) {
        hold(stream, held);
      }
    }
  }

  private void hold(Http2Stream stream, boolean held) {
    if (held && !stream.held) {
      context.count(Http2Counters.STREAM_WAITS);
      stream.exchange().held();
    } else if (!held && stream.held) {
      stream.exchange().released();
    }
    stream.held = held;
  }

  private void withdraw(Http2Stream stream) {
    if (stream.session != null) {
      stream.session.cancel(stream);
    } else if (!waiting.remove(stream)) {
      resent.remove(stream);
    }
  }

  private Http2Stream find(HttpExchange exchange) {
    for (Http2Stream stream : streams) {
      if (exchange.equals(stream.exchange)) {
        return stream;
      }
    }
    throw new IllegalStateException("the connection does not carry that exchange");
  }

  private HttpExchange release(Http2Stream stream) {
    spare.add(stream);
    return detach(stream);
  }

  private HttpExchange detach(Http2Stream stream) {
    HttpExchange exchange = stream.exchange();
    stream.exchange = null;
    stream.session = null;
    carried--;
    return exchange;
  }
}

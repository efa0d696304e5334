package dev.stampede.keyvalue.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.keyvalue.items.Window;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.transport.Alarm;
import dev.stampede.units.Durations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One client's sockets to all of its servers, and the way of its calls to them: at once, behind
 * those that a server has stalled on, or after a redirect.
 */
final class ClientServers {
  private static final int MOST_REDIRECTS = 16;
  private static final long REDIRECT_PAUSE_NANOS = 10_000_000;

  private final KeyValueShard context;
  private final ClientSlot slot;
  private final ServerPool pool;
  private final Router router;
  private final @Nullable StallWatch stalls;

  /** By server, and null until that server is needed. */
  private final List<@Nullable ServerSockets> sockets = new ArrayList<>(1);

  /** Redirected calls that the router cannot place yet. */
  private final ArrayDeque<KeyValueCall> unplaced = new ArrayDeque<>(0);

  private final int mostPlaceless;
  private @Nullable Alarm placing;
  private int placeless;

  /** The router is made from a test of whether this client's connections to a server are up. */
  ClientServers(
      KeyValueShard context,
      ClientSlot slot,
      ServerPool pool,
      Function<IntPredicate, Router> routers) {
    this.context = context;
    this.slot = slot;
    this.pool = pool;
    router = routers.apply(server -> of(server).isUp());
    stalls = context.stalls();
    // Each change under way holds a slot of the window.
    Window window = context.settings().window();
    mostPlaceless = window == null ? Integer.MAX_VALUE : window.size() / 4;
    pool.onGone(this::failWaiting);
  }

  Router router() {
    return router;
  }

  /** Opens every socket, one after another, so that no server's listen queue overflows. */
  void connect(Consumer<@Nullable Failure> done) {
    connectFrom(0, 0, done);
  }

  private void connectFrom(int first, int absent, Consumer<@Nullable Failure> done) {
    int server = first;
    while (server < pool.size() && router.isGone(server)) {
      server++;
    }
    if (server == pool.size()) {
      done.accept(null);
      return;
    }
    int current = server;
    int absentBefore = absent + server - first;
    of(current)
        .connect(
            failure -> {
              if (failure == null) {
                connectFrom(current + 1, absentBefore, done);
              } else if (context.settings().acceptDown()
                  && failure.kind().blame() == ErrorKind.Blame.UNREACHABLE
                  && absentBefore + 1 < pool.size()) {
                goOnWithout(current, failure);
                connectFrom(current + 1, absentBefore + 1, done);
              } else {
                done.accept(failure);
              }
            });
  }

  private void goOnWithout(int server, Failure failure) {
    if (slot.shard().index().number() == 0 && pool.markAbsent(server)) {
      context.metrics().note(pool.destination(server).endpoint(), context.metrics().downAtStart);
      slot.shard().context().note("Starting without a server: " + failure.detail() + ".\n");
    }
    router.absent(server);
  }

  ServerSockets of(int server) {
    while (sockets.size() <= server) {
      sockets.add(null);
    }
    ServerSockets found = sockets.get(server);
    if (found == null) {
      found =
          new ServerSockets(
              context, slot, pool.destination(server), failure -> router.lost(server, failure));
      sockets.set(server, found);
    }
    return found;
  }

  /** Sends a call that has just been composed. */
  void begin(KeyValueCall call) {
    if (stalls != null) {
      stalls.watch(call);
    }
    send(call);
  }

  /** Sends a call to the server that it names, or has it wait its turn there. */
  void send(KeyValueCall call) {
    ServerSockets server = of(call.server);
    server.describe(call);
    if (!server.sendOrHold(call) && server.isStalled() && call.holdsPlace) {
      releasePlace(call);
    }
  }

  /** A call has taken far longer than is usual, while arrivals wait for a client. */
  void stalled(KeyValueCall call) {
    if (releasePlace(call)) {
      of(call.server).stalledOn(call);
    }
  }

  private boolean releasePlace(KeyValueCall call) {
    boolean released = placeless < mostPlaceless && requireNonNull(stalls).releasePlace(call);
    placeless += released ? 1 : 0;
    return released;
  }

  /** A reply has come to a call, which has left its server. */
  void answered(KeyValueCall call) {
    router.answered(call.server);
    if (stalls != null) {
      stalls.answered(call);
    }
  }

  /** A call's request is about to end. */
  void end(KeyValueCall call) {
    if (stalls != null) {
      stalls.forget(call);
      placeless -= call.holdsPlace ? 0 : 1;
    }
  }

  /** Follows a redirect now or later, or returns false. */
  boolean redirect(KeyValueCall call) {
    int next = call.redirects < MOST_REDIRECTS ? router.redirect(call) : Router.NONE;
    if (next == Router.LATER) {
      unplaced.add(call);
      if (placing == null) {
        placing = slot.shard().loop().alarm(this::placeAgain);
      }
      if (!placing.isSet()) {
        placing.set(slot.shard().loop().now() + REDIRECT_PAUSE_NANOS);
      }
    } else if (next != Router.NONE) {
      call.request().count(context.metrics().redirects, 1);
      call.redirects++;
      call.exchange.forgetReply();
      call.server = next;
      send(call);
    }
    return next != Router.NONE;
  }

  private void placeAgain() {
    for (int left = unplaced.size(); left > 0; left--) {
      KeyValueCall call = unplaced.remove();
      if (!redirect(call)) {
        call.failed(errorReply(call));
      }
    }
  }

  Failure errorReply(KeyValueCall call) {
    return new Failure(
        ErrorKind.ERROR_REPLY, of(call.server).name() + " said: " + call.exchange.message());
  }

  /** The call of a request, if it is the first that waits for some server. */
  @Nullable KeyValueCall firstWaiting(Request request) {
    for (ServerSockets server : sockets) {
      KeyValueCall first = server == null ? null : server.firstWaiting();
      if (first != null && first.request == request) {
        return first;
      }
    }
    return null;
  }

  /** Ends a call that has waited as long as it may, wherever it is. */
  void expire(KeyValueCall call) {
    if (call.connection != null) {
      call.connection.expire();
      return;
    }
    ServerSockets server = of(call.server);
    String limit = Durations.format(slot.shard().workload().timeout());
    String detail =
        unplaced.remove(call)
            ? " had no server for the request within " + limit + ": " + call.exchange.message()
            : " did not answer the requests before this one within " + limit;
    server.dropWaiting(call);
    call.failed(new Failure(ErrorKind.TIMEOUT, server.name() + detail));
  }

  // They have waited for this server, so it is charged with that, as if they had timed out.
  private void failWaiting() {
    for (int index = 0; index < sockets.size(); index++) {
      ServerSockets server = sockets.get(index);
      if (server != null && router.isGone(index)) {
        for (KeyValueCall call : server.takeWaiting()) {
          call.failed(
              new Failure(
                  ErrorKind.TIMEOUT,
                  server.name() + " was given up on while requests waited for it"));
        }
      }
    }
  }

  void close() {
    if (placing != null) {
      placing.cancel();
    }
    if (stalls != null) {
      stalls.close();
    }
    router.close();
    for (ServerSockets server : sockets) {
      if (server != null) {
        server.close();
      }
    }
  }
}

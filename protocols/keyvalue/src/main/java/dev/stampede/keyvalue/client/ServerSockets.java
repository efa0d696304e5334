package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.stats.Failure;
import dev.stampede.transport.Destination;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One client's sockets to one server. While calls that have given their places back fill the
 * pipeline, later ones wait here, with their timeouts running.
 */
final class ServerSockets {
  private final TcpServerConnection[] connections;
  private final @Nullable ServerConnection readConnection;
  private final KeyValueMetrics.ServerSeries series;
  private final ArrayDeque<KeyValueCall> waiting = new ArrayDeque<>(0);
  private final int pipeline;
  private int next;
  private int inFlight;

  /** Those of the calls in flight that hold no place. */
  private int placeless;

  /** Whether it has stalled on a call, and answered none since. */
  private boolean stalled;

  private boolean sendingWaiting;

  ServerSockets(
      KeyValueShard context, ClientSlot slot, Destination destination, Consumer<Failure> onLost) {
    connections = new TcpServerConnection[context.protocol().connections()];
    Arrays.setAll(
        connections,
        unused -> new TcpServerConnection(context, destination, slot.number(), onLost));
    readConnection = context.protocol().newReadLink(slot.shard(), destination);
    series = context.metrics().series(destination.endpoint());
    pipeline = context.settings().pipeline();
  }

  String name() {
    return series.server();
  }

  /** Opens its sockets in turn, and reports once: null when all are ready, or else why not. */
  void connect(Consumer<@Nullable Failure> done) {
    connectEach(allConnections().iterator(), done);
  }

  private static void connectEach(
      Iterator<ServerConnection> remaining, Consumer<@Nullable Failure> done) {
    remaining
        .next()
        .connect(
            failure -> {
              if (failure == null && remaining.hasNext()) {
                connectEach(remaining, done);
              } else {
                done.accept(failure);
              }
            });
  }

  void close() {
    waiting.clear();
    allConnections().forEach(ServerConnection::close);
  }

  private List<ServerConnection> allConnections() {
    List<ServerConnection> all = new ArrayList<>(List.of(connections));
    if (readConnection != null) {
      all.add(readConnection);
    }
    return all;
  }

  /** Files a call's request under its command and this server. */
  Request describe(KeyValueCall call) {
    Request request = call.request();
    request.as(series.of(call.exchange));
    return request;
  }

  /** Whether any of its connections takes requests. */
  boolean isUp() {
    for (TcpServerConnection connection : connections) {
      if (connection.isUp()) {
        return true;
      }
    }
    return false;
  }

  boolean isStalled() {
    return stalled;
  }

  /** Returns false if the call has to wait. */
  boolean sendOrHold(KeyValueCall call) {
    if (!waiting.isEmpty() || (placeless > 0 && inFlight >= pipeline)) {
      waiting.add(call);
      return false;
    }
    transmit(call);
    return true;
  }

  /** One of its calls has given its place back. */
  void stalledOn(KeyValueCall call) {
    stalled = true;
    placeless += call.connection == null ? 0 : 1;
  }

  /** A call is no longer on its connection, if it was on one. */
  void left(KeyValueCall call, boolean answered) {
    if (call.connection != null) {
      call.connection = null;
      inFlight--;
      placeless -= call.holdsPlace ? 0 : 1;
      stalled &= !answered;
    }
  }

  /** Sends the waiting calls that there is now room for. Their wait becomes send lag. */
  void sendWaiting() {
    if (waiting.isEmpty() || sendingWaiting) {
      return;
    }
    sendingWaiting = true;
    while (!waiting.isEmpty() && inFlight < pipeline) {
      KeyValueCall call = waiting.remove();
      // The hops of a redirected call stay in its service time.
      if (call.redirects == 0) {
        call.request().queue();
      }
      if (call.request().dequeue()) {
        transmit(call);
      }
    }
    sendingWaiting = false;
  }

  @Nullable KeyValueCall firstWaiting() {
    return waiting.peek();
  }

  void dropWaiting(KeyValueCall call) {
    waiting.remove(call);
  }

  List<KeyValueCall> takeWaiting() {
    List<KeyValueCall> taken = List.copyOf(waiting);
    waiting.clear();
    return taken;
  }

  private void transmit(KeyValueCall call) {
    ServerConnection connection = linkFor(call.exchange.command());
    call.connection = connection;
    inFlight++;
    placeless += call.holdsPlace ? 0 : 1;
    connection.send(call);
  }

  /** The socket for the next command. Connections take turns, leaving out those that are down. */
  private ServerConnection linkFor(Command command) {
    if (readConnection != null && (command == Command.GET || connections.length == 0)) {
      return readConnection;
    }
    for (int tried = 1; ; tried++) {
      TcpServerConnection connection = connections[next];
      next = next + 1 < connections.length ? next + 1 : 0;
      if (connection.isUp() || tried == connections.length) {
        return connection;
      }
    }
  }
}

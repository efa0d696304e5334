package dev.stampede.keyvalue.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.shard.ClientSlot;
import dev.stampede.stats.Series;
import dev.stampede.transport.Destination;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One client's sockets to one server. */
final class ServerSockets {
  private final TcpServerConnection[] connections;
  private final @Nullable ServerConnection readConnection;
  private final Map<Command, Series> series;
  private int next;

  ServerSockets(
      KeyValueSettings settings,
      KeyValueProtocol protocol,
      ClientSlot slot,
      Destination destination,
      KeyValueMetrics metrics) {
    connections = new TcpServerConnection[protocol.connections()];
    Arrays.setAll(
        connections,
        unused -> new TcpServerConnection(settings, protocol, slot, destination, metrics));
    readConnection = protocol.newReadLink(slot.shard(), destination);
    series = metrics.series(destination.endpoint());
  }

  List<ServerConnection> allConnections() {
    List<ServerConnection> allConnections = new ArrayList<>(List.of(connections));
    if (readConnection != null) {
      allConnections.add(readConnection);
    }
    return allConnections;
  }

  Series series(Command command) {
    return requireNonNull(series.get(command));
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

  /** The socket for the next command. Connections take turns, leaving out those that are down. */
  ServerConnection linkFor(Command command) {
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

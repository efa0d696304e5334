package dev.stampede.node.keyvalue;

import static java.util.Objects.requireNonNull;

import dev.stampede.items.Command;
import dev.stampede.items.KeyValueSettings;
import dev.stampede.node.lane.Seat;
import dev.stampede.protocols.transport.Destination;
import dev.stampede.stats.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One client's sockets to one server. */
final class Server {
  private final TcpLink[] connections;
  private final @Nullable Link readLink;
  private final Map<Command, Series> series;
  private int next;

  Server(
      KeyValueSettings settings,
      KeyValueProtocol protocol,
      Seat seat,
      Destination destination,
      Ledger ledger) {
    connections = new TcpLink[protocol.connections()];
    Arrays.setAll(
        connections, unused -> new TcpLink(settings, protocol, seat, destination, ledger));
    readLink = protocol.newReadLink(seat.lane(), destination);
    series = ledger.series(destination.endpoint());
  }

  List<Link> links() {
    List<Link> links = new ArrayList<>(List.of(connections));
    if (readLink != null) {
      links.add(readLink);
    }
    return links;
  }

  Series series(Command command) {
    return requireNonNull(series.get(command));
  }

  /** Whether any of its connections takes requests. */
  boolean isUp() {
    for (TcpLink connection : connections) {
      if (connection.isUp()) {
        return true;
      }
    }
    return false;
  }

  /** The socket for the next command. Connections take turns, leaving out those that are down. */
  Link linkFor(Command command) {
    if (readLink != null && (command == Command.GET || connections.length == 0)) {
      return readLink;
    }
    for (int tried = 1; ; tried++) {
      TcpLink connection = connections[next];
      next = next + 1 < connections.length ? next + 1 : 0;
      if (connection.isUp() || tried == connections.length) {
        return connection;
      }
    }
  }
}

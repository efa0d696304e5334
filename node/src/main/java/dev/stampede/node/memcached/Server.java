package dev.stampede.node.memcached;

import static java.util.Objects.requireNonNull;

import dev.stampede.items.Command;
import dev.stampede.node.lane.Seat;
import dev.stampede.plan.MemcachedTraffic;
import dev.stampede.plan.MemcachedTraffic.Udp;
import dev.stampede.protocols.memcached.Codec;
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
  private final @Nullable UdpLink datagrams;
  private final Map<Command, Series> series;
  private int next;

  Server(MemcachedTraffic traffic, Seat seat, Destination destination, Ledger ledger) {
    connections = new TcpLink[traffic.udp() == Udp.ALWAYS ? 0 : traffic.sockets()];
    Arrays.setAll(connections, unused -> new TcpLink(traffic, seat, destination, ledger));
    datagrams =
        traffic.udp() == Udp.NEVER
            ? null
            : new UdpLink(Codec.of(traffic.protocol()), seat.lane(), destination, ledger);
    series = ledger.series(destination.endpoint());
  }

  List<Link> links() {
    List<Link> links = new ArrayList<>(List.of(connections));
    if (datagrams != null) {
      links.add(datagrams);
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
    if (datagrams != null && (command == Command.GET || connections.length == 0)) {
      return datagrams;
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

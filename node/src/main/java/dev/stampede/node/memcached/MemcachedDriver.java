package dev.stampede.node.memcached;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.Behavior;
import dev.stampede.items.ItemSource;
import dev.stampede.items.KetamaRing;
import dev.stampede.items.Profile;
import dev.stampede.items.SharedKeys;
import dev.stampede.items.TaskWindow;
import dev.stampede.node.driver.ClientActor;
import dev.stampede.node.driver.Driver;
import dev.stampede.node.lane.Client;
import dev.stampede.node.lane.Lane;
import dev.stampede.node.lane.Seat;
import dev.stampede.plan.MemcachedTraffic;
import dev.stampede.plan.MemcachedTraffic.Udp;
import dev.stampede.protocols.transport.Destination;
import dev.stampede.random.Seeds;
import dev.stampede.units.Endpoint;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Drives a {@code memcached} workload. */
public final class MemcachedDriver implements Driver {
  /** What is kept for each key of a request in flight. */
  private static final int BYTES_PER_KEY = 128;

  private final MemcachedTraffic traffic;
  private final List<Destination> destinations = new ArrayList<>();
  private final int concurrencies;

  /** Each window's keys start with this plus its client's number. The run's id is random. */
  private final long firstOwner;

  public MemcachedDriver(MemcachedTraffic traffic, Setting setting) throws UnknownHostException {
    this.traffic = traffic;
    concurrencies = setting.workload().concurrency();
    firstOwner = Seeds.mix(setting.runId(), setting.workload().name());
    for (Endpoint server : traffic.servers()) {
      destinations.add(Destination.resolve(server, traffic.tls(), setting.resolver()));
    }
  }

  @Override
  public int socketsPerClient() {
    int tcp = traffic.udp() == Udp.ALWAYS ? 0 : traffic.sockets();
    return serversOf(0).size() * (tcp + (traffic.udp() == Udp.NEVER ? 0 : 1));
  }

  @Override
  public long bytesPerClient() {
    long keys = (traffic.pipeline() + 1L) * traffic.multiGet();
    return keys * BYTES_PER_KEY
        + (traffic.window() == null ? 0 : TaskWindow.bytes(traffic.window(), traffic.lifetimes()));
  }

  @Override
  public Function<Seat, Client> clients(Lane lane) {
    Ledger ledger = new Ledger(lane);
    boolean hashed = sharesServers() && traffic.replication() == null && destinations.size() > 1;
    KetamaRing ring = hashed ? new KetamaRing(traffic.servers()) : null;
    return seat -> {
      List<Server> servers =
          serversOf(seat.number()).stream()
              .map(index -> new Server(traffic, seat, destinations.get(index), ledger))
              .toList();
      Router router;
      if (traffic.replication() != null) {
        router =
            new Router.Replicated(
                traffic.replication(), servers.size(), index -> servers.get(index).isUp());
      } else {
        router = ring != null ? new Router.Hashed(ring) : new Router.Spread(servers.size());
      }
      return new MemcachedClient(traffic, seat, itemsOf(seat), servers, router, ledger);
    };
  }

  @Override
  public Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Concurrency.create(setup);
  }

  private boolean sharesServers() {
    return traffic.keyspace() != null || traffic.replication() != null;
  }

  /** Servers are dealt to the clients, or the clients to the servers, so that all are used. */
  private List<Integer> serversOf(int client) {
    int groups = sharesServers() ? 1 : Math.min(concurrencies, destinations.size());
    return IntStream.range(0, destinations.size())
        .filter(server -> server % groups == client % groups)
        .boxed()
        .toList();
  }

  private ItemSource itemsOf(Seat seat) {
    Profile profile = traffic.profile();
    if (traffic.keyspace() != null) {
      return new SharedKeys(
          traffic.keyspace(),
          profile,
          traffic.lifetimes(),
          seat.number(),
          concurrencies,
          seat.random());
    }
    return new TaskWindow(
        firstOwner + seat.number(),
        requireNonNull(traffic.window()),
        profile,
        traffic.lifetimes(),
        seat.random());
  }
}

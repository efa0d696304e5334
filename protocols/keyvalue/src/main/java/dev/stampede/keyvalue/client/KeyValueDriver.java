package dev.stampede.keyvalue.client;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.Behavior;
import dev.stampede.driver.ClientActor;
import dev.stampede.driver.Driver;
import dev.stampede.keyvalue.items.ItemSource;
import dev.stampede.keyvalue.items.KetamaRing;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.Keyspace;
import dev.stampede.keyvalue.items.Profile;
import dev.stampede.keyvalue.items.Replication;
import dev.stampede.keyvalue.items.SharedKeys;
import dev.stampede.keyvalue.items.TaskWindow;
import dev.stampede.keyvalue.items.Window;
import dev.stampede.random.Seeds;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.Destination;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Drives a key-value workload. A protocol's driver extends it with how the protocol is spoken. */
public abstract class KeyValueDriver implements Driver, KeyValueProtocol {
  /** What is kept for each key of a request in flight. */
  private static final int BYTES_PER_KEY = 128;

  private final KeyValueSettings settings;
  private final List<Destination> destinations;
  private final int concurrencies;

  /** Each window's keys start with this plus its client's number. The run's id is random. */
  private final long firstOwner;

  protected KeyValueDriver(
      KeyValueSettings settings, List<Destination> destinations, Setting setting) {
    this.settings = settings;
    this.destinations = destinations;
    concurrencies = setting.workload().concurrency();
    firstOwner = Seeds.mix(setting.runId(), setting.workload().name());
  }

  @Override
  public int socketsPerClient() {
    return mostServersPerClient() * connections();
  }

  protected final int mostServersPerClient() {
    return serversOf(0).size();
  }

  // The legs of a multi-get vary in size, and each keeps the room of the largest it has carried.
  @Override
  public final long bytesPerClient() {
    long keys =
        (settings.pipeline() * Math.min(mostServersPerClient(), 4L) + 1) * settings.multiGet();
    Window window = settings.window();
    return keys * BYTES_PER_KEY
        + (window == null ? 0 : TaskWindow.bytes(window, settings.lifetimes()));
  }

  @Override
  public final Function<ClientSlot, Client> clients(WorkloadShard shard) {
    KeyValueMetrics metrics = new KeyValueMetrics(shard);
    Replication replication = settings.replication();
    boolean hashed = sharesServers() && replication == null && destinations.size() > 1;
    KetamaRing ring =
        hashed ? new KetamaRing(destinations.stream().map(this::ringName).toList()) : null;
    Map<Integer, ClientGroup> groups = new HashMap<>();
    return slot -> {
      List<ServerSockets> servers =
          serversOf(slot.number()).stream()
              .map(
                  index ->
                      new ServerSockets(settings, this, slot, destinations.get(index), metrics))
              .toList();
      Router router;
      if (replication != null) {
        router =
            new Router.Replicated(replication, servers.size(), index -> servers.get(index).isUp());
      } else {
        router = ring != null ? new Router.Hashed(ring) : new Router.Spread(servers.size());
      }
      ClientGroup group =
          groups.computeIfAbsent(slot.number() % groups(), unused -> new ClientGroup(settings));
      return new KeyValueClient(
          settings, multiGetLimit(), slot, group, itemsOf(slot, group), servers, router, metrics);
    };
  }

  @Override
  public final Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Concurrency.create(setup);
  }

  private boolean sharesServers() {
    return settings.keyspace() != null || settings.replication() != null;
  }

  /** How many different lists of servers the clients have. */
  private int groups() {
    return sharesServers() ? 1 : Math.min(concurrencies, destinations.size());
  }

  /** Servers are dealt to the clients, or the clients to the servers, so that all are used. */
  private List<Integer> serversOf(int client) {
    int groups = groups();
    return IntStream.range(0, destinations.size())
        .filter(server -> server % groups == client % groups)
        .boxed()
        .toList();
  }

  private ItemSource itemsOf(ClientSlot slot, ClientGroup group) {
    Profile profile = settings.profile();
    Keyspace keyspace = settings.keyspace();
    if (keyspace != null) {
      return new SharedKeys(
          keyspace, profile, settings.lifetimes(), slot.number(), concurrencies, slot.random());
    }
    return new TaskWindow(
        firstOwner + slot.number(),
        requireNonNull(settings.window()),
        profile,
        settings.lifetimes(),
        group.windows,
        slot.random());
  }
}

package dev.stampede.keyvalue.client;

import akka.actor.typed.Behavior;
import dev.stampede.driver.ClientActor;
import dev.stampede.driver.Driver;
import dev.stampede.feed.TraceLines;
import dev.stampede.input.InputException;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.keyvalue.items.ItemSource;
import dev.stampede.keyvalue.items.KetamaRing;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.KeyValueTraffic;
import dev.stampede.keyvalue.items.Keyspace;
import dev.stampede.keyvalue.items.Replication;
import dev.stampede.keyvalue.items.SharedKeys;
import dev.stampede.keyvalue.items.TaskWindow;
import dev.stampede.keyvalue.items.Window;
import dev.stampede.keyvalue.replay.KeyValueLines;
import dev.stampede.keyvalue.replay.RecentKeys;
import dev.stampede.keyvalue.replay.StoredValues;
import dev.stampede.plan.Threshold;
import dev.stampede.plan.TraceFile;
import dev.stampede.random.Seeds;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Metric;
import dev.stampede.transport.Destination;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Drives a key-value workload. A protocol's driver extends it with how the protocol is spoken. */
public abstract class KeyValueDriver implements Driver, KeyValueProtocol {
  /** What is kept for each key of a request in flight. */
  private static final int BYTES_PER_KEY = 128;

  private final KeyValueTraffic traffic;
  private final KeyValueSettings settings;
  private final List<Destination> destinations;
  private final int concurrencies;
  private final @Nullable FillTracker tracker;
  private final boolean seesAllFills;
  private final @Nullable TraceLines lines;

  /** Each window's keys start with this plus its client's number. The run's id is random. */
  private final long firstOwner;

  protected KeyValueDriver(
      KeyValueTraffic traffic, List<Destination> destinations, Setting setting) {
    this.traffic = traffic;
    this.destinations = destinations;
    settings = traffic.settings();
    concurrencies = setting.workload().concurrency();
    TraceFile trace = settings.profile().trace();
    lines = trace == null ? null : new KeyValueLines(traffic, setting.path(trace));
    firstOwner = Seeds.mix(setting.runId(), setting.workload().name());
    long keys = settings.allKeyspaces().stream().mapToLong(Keyspace::keys).sum();
    boolean tracks = settings.cacheAside() && keys > 0 && settings.fills().store() == Command.SET;
    tracker = tracks ? new FillTracker(keys) : null;
    seesAllFills = !tracks || setting.partition().size() == concurrencies;
    if (!seesAllFills) {
      refuseThresholdOnDuplicates(setting);
    }
  }

  private static void refuseThresholdOnDuplicates(Setting setting) {
    for (Threshold threshold : setting.plan().thresholds()) {
      if (threshold.metric().equals(new Metric.Count(ItemCounters.DUPLICATE_FILLS))
          || threshold.metric().equals(new Metric.Share(ItemCounters.DUPLICATE_FILLS))) {
        throw new InputException(
            "\""
                + threshold
                + "\" cannot be judged on several nodes that fill with set. Use --fill-command add, or name "
                + ItemCounters.DUPLICATE_FILLS_WITHIN_NODES
                + ".");
      }
    }
  }

  /** Whether the protocol decides where keys go, and so all clients use all servers. */
  protected boolean routesItself() {
    return false;
  }

  /** The router that a shard's clients share, unless each has a replicated set of its own. */
  protected Router router(WorkloadShard shard, ServerPool servers) {
    return sharesServers() && servers.size() > 1
        ? new Router.Hashed(new KetamaRing(ringNames(), weights()))
        : new Router.Spread(servers.size());
  }

  @Override
  public final @Nullable TraceLines lines() {
    return lines;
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
        (settings.pipeline() * Math.min(mostServersPerClient(), 4L) + 1)
            * settings.multiGet().most();
    Window window = settings.window();
    return keys * BYTES_PER_KEY
        + (window == null ? 0 : TaskWindow.bytes(window, settings.lifetimes()));
  }

  @Override
  public final Function<ClientSlot, Client> clients(WorkloadShard shard) {
    boolean mayStall =
        shard.workload().openLoop() && (mostServersPerClient() > 1 || routesItself());
    KeyValueShard context =
        new KeyValueShard(
            shard,
            traffic,
            this,
            new KeyValueMetrics(
                shard,
                traffic,
                seesAllFills
                    ? ItemCounters.DUPLICATE_FILLS
                    : ItemCounters.DUPLICATE_FILLS_WITHIN_NODES),
            new DelayedFollowUps(shard),
            mayStall ? new StallWatch(shard) : null,
            tracker);
    Map<Integer, Function<ClientSlot, Client>> groups = new HashMap<>();
    return slot ->
        groups
            .computeIfAbsent(slot.number() % groups(), group -> clientsOfGroup(context, group))
            .apply(slot);
  }

  /** Makes the clients that use one list of servers. */
  private Function<ClientSlot, Client> clientsOfGroup(KeyValueShard context, int number) {
    ServerPool pool = new ServerPool(serversOf(number).stream().map(destinations::get).toList());
    Function<IntPredicate, Router> routers = routers(context, pool);
    if (settings.replays()) {
      RecentKeys tokens = new RecentKeys();
      StoredValues stored = new StoredValues();
      return slot ->
          new TraceClient(
              context, slot, new ClientServers(context, slot, pool, routers), tokens, stored);
    }
    ClientGroup group = new ClientGroup(settings);
    return slot ->
        new MixClient(
            context,
            slot,
            group,
            itemsOf(slot, group),
            new ClientServers(context, slot, pool, routers));
  }

  private Function<IntPredicate, Router> routers(KeyValueShard context, ServerPool pool) {
    Replication replication = settings.replication();
    if (replication != null) {
      return isUp -> new Router.Replicated(replication, pool.size(), isUp);
    }
    Router shared =
        settings.ejects()
            ? new EjectingRouter(context, pool, ringNames(), weights())
            : router(context.shard(), pool);
    return unused -> shared;
  }

  private List<String> ringNames() {
    return destinations.stream().map(this::ringName).toList();
  }

  private int[] weights() {
    List<Integer> given = settings.weights();
    return IntStream.range(0, destinations.size())
        .map(server -> given.isEmpty() ? 1 : given.get(server))
        .toArray();
  }

  @Override
  public final Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Concurrency.create(setup);
  }

  private boolean sharesServers() {
    return settings.window() == null
        || traffic.replicated()
        || !settings.weights().isEmpty()
        || routesItself();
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
    Window window = settings.window();
    if (window == null) {
      return new SharedKeys(settings, slot.number(), concurrencies, slot.random());
    }
    return new TaskWindow(
        firstOwner + slot.number(),
        window,
        settings.profile(),
        settings.lifetimes(),
        group.windows,
        slot.random());
  }
}

package dev.stampede.redis.slots;

import static java.util.Objects.requireNonNull;

import dev.stampede.input.InputException;
import dev.stampede.redis.plan.RedisLogin;
import dev.stampede.redis.plan.RedisTraffic;
import dev.stampede.redis.resp.RespConnection;
import dev.stampede.redis.resp.RespValue;
import dev.stampede.transport.Destination;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which servers hold each slot, as far as one node knows. Event loops read it and report to it
 * without blocking: it asks the cluster and resolves names on threads of its own.
 */
public final class SlotDirectory implements AutoCloseable {
  static final int MOST_SERVERS = 1_024;

  /** The pause before the slots are read again, in which further reasons to do so add nothing. */
  private static final long REFRESH_PAUSE_MILLIS = 100;

  /** No redirect tells of a new replica, so they are looked for this often. */
  private static final long REPLICA_REFRESH_MILLIS = 2_000;

  /** The servers of a slot. The replicas are listed only when they are read from. */
  record Holders(ClusterServer primary, List<ClusterServer> replicas) {}

  private final RedisTraffic traffic;
  private final Resolver resolver;
  private final AtomicReferenceArray<Holders> slots = new AtomicReferenceArray<>(HashSlots.COUNT);
  private final List<ClusterServer> servers = new CopyOnWriteArrayList<>();
  private final Map<Endpoint, CompletableFuture<ClusterServer>> lookups = new ConcurrentHashMap<>();
  private final AtomicBoolean refreshDue = new AtomicBoolean();

  // One thread may wait for a silent server while the other resolves a name.
  private final ScheduledThreadPoolExecutor background =
      new ScheduledThreadPoolExecutor(
          2,
          new DefaultThreadFactory("stampede-slots", true),
          new ThreadPoolExecutor.DiscardPolicy());

  /** The server that was last heard to have gained a slot, and so knows the latest. */
  private volatile @Nullable ClusterServer informed;

  private SlotDirectory(RedisTraffic traffic, Resolver resolver) {
    this.traffic = traffic;
    this.resolver = resolver;
  }

  /**
   * Reads the slots from the first of the workload's servers that answers. This blocks. If none
   * does, all slots are taken to be the first's, and its clients meet the obstacle and name it.
   */
  public static SlotDirectory discover(RedisTraffic traffic, Resolver resolver)
      throws UnknownHostException {
    SlotDirectory directory = new SlotDirectory(traffic, resolver);
    for (Endpoint seed : traffic.endpoints()) {
      directory.resolve(seed);
    }
    List<SlotRange> ranges = directory.askAny();
    // A slot that nobody holds goes to a server that will say so.
    Endpoint fallback = ranges.isEmpty() ? traffic.endpoints().get(0) : ranges.get(0).primary();
    try {
      directory.assign(new SlotRange(0, HashSlots.COUNT - 1, fallback, List.of()));
      for (SlotRange range : ranges) {
        directory.assign(range);
      }
    } catch (InputException e) {
      throw new InputException("the cluster names a server that cannot be used: " + e.getMessage());
    }
    if (traffic.readsReplicas()) {
      var unused =
          directory.background.scheduleWithFixedDelay(
              directory::refreshSoon,
              REPLICA_REFRESH_MILLIS,
              REPLICA_REFRESH_MILLIS,
              TimeUnit.MILLISECONDS);
    }
    return directory;
  }

  /**
   * Refuses a workload that is not aimed at a cluster, if its first server is part of one with
   * several shards. This blocks. Any other obstacle is left for the clients to meet and name.
   */
  public static void refuseIfSharded(RedisTraffic traffic, Resolver resolver) {
    Endpoint server = traffic.endpoints().get(0);
    long shards;
    try (RespConnection connection = connect(server, traffic, resolver)) {
      shards =
          connection.ask(List.of("INFO", "cluster")) instanceof RespValue.Scalar info
                  && info.text().contains("cluster_enabled:1")
              ? ask(connection, server).stream().map(SlotRange::primary).distinct().count()
              : 1;
    } catch (IOException | InputException unknown) {
      return;
    }
    if (shards > 1) {
      throw new InputException(
          server
              + " is part of a cluster of "
              + shards
              + " shards. Add --cluster, or in a plan cluster: true.");
    }
  }

  /** The servers that requests go to now. */
  public List<Destination> destinations() {
    return IntStream.range(0, HashSlots.COUNT)
        .mapToObj(this::holders)
        .distinct()
        .flatMap(each -> Stream.concat(Stream.of(each.primary), each.replicas.stream()))
        .distinct()
        .map(ClusterServer::destination)
        .toList();
  }

  @Override
  public void close() {
    background.shutdownNow();
  }

  Holders holders(int slot) {
    return requireNonNull(slots.get(slot));
  }

  /** The server at an address, once that is resolved. It fails if the address cannot be used. */
  CompletableFuture<ClusterServer> lookUp(Endpoint address) {
    CompletableFuture<ClusterServer> known = lookups.get(address);
    if (known != null) {
      return known;
    } else if (lookups.size() >= MOST_SERVERS) {
      return CompletableFuture.failedFuture(tooManyServers());
    }
    CompletableFuture<ClusterServer> lookup = new CompletableFuture<>();
    if (lookups.putIfAbsent(address, lookup) == null) {
      background.execute(() -> complete(lookup, address));
    }
    return lookups.getOrDefault(address, lookup);
  }

  /** A server has said where a slot is now. Others have probably moved with it. */
  void moved(int slot, ClusterServer to) {
    if (holders(slot).primary != to) {
      slots.set(slot, new Holders(to, List.of()));
      informed = to;
    }
    refreshSoon();
  }

  void refreshSoon() {
    if (refreshDue.compareAndSet(false, true)) {
      var unused = background.schedule(this::refresh, REFRESH_PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  private void refresh() {
    try {
      for (SlotRange range : askAny()) {
        try {
          assign(range);
        } catch (UnknownHostException | InputException unusable) {
          // Requests for these slots are redirected to that address, and fail with the reason.
        }
      }
    } catch (InputException unanswered) {
      // Redirects still correct the slots one by one.
    } finally {
      refreshDue.set(false);
    }
  }

  /** Empty if no server answers. */
  private List<SlotRange> askAny() {
    List<ClusterServer> candidates = new ArrayList<>(servers);
    List<ClusterServer> avoided = candidates.stream().filter(ClusterServer::isAvoided).toList();
    ClusterServer best = informed;
    candidates.sort(
        Comparator.<ClusterServer, Boolean>comparing(avoided::contains)
            .thenComparing(server -> server != best));
    for (int i = 0; i < candidates.size() && !background.isShutdown(); i++) {
      ClusterServer server = candidates.get(i);
      Endpoint address = server.destination().endpoint();
      try (RespConnection connection = connect(address, traffic, resolver)) {
        List<SlotRange> ranges = ask(connection, address);
        informed = server;
        return ranges;
      } catch (IOException e) {
        server.fail();
      }
    }
    return List.of();
  }

  private static RespConnection connect(Endpoint server, RedisTraffic traffic, Resolver resolver)
      throws IOException {
    return RespConnection.open(server, traffic.tls(), RedisLogin.command(traffic.auth()), resolver);
  }

  private static List<SlotRange> ask(RespConnection connection, Endpoint server)
      throws IOException {
    return SlotRange.parseAll(connection.ask(List.of("CLUSTER", "SLOTS")), server);
  }

  private void assign(SlotRange range) throws UnknownHostException {
    List<ClusterServer> replicas = new ArrayList<>();
    for (Endpoint replica : traffic.readsReplicas() ? range.replicas() : List.<Endpoint>of()) {
      replicas.add(resolve(replica));
    }
    Holders holders = new Holders(resolve(range.primary()), List.copyOf(replicas));
    for (int slot = range.first(); slot <= range.last(); slot++) {
      slots.set(slot, holders);
    }
  }

  private void complete(CompletableFuture<ClusterServer> lookup, Endpoint address) {
    try {
      lookup.complete(resolve(address));
    } catch (UnknownHostException | InputException e) {
      lookup.completeExceptionally(e);
    }
  }

  /** Every address that a server names comes through here, and so through the node's resolver. */
  private ClusterServer resolve(Endpoint address) throws UnknownHostException {
    ClusterServer known = find(address);
    return known != null ? known : add(Destination.resolve(address, traffic.tls(), resolver));
  }

  private synchronized ClusterServer add(Destination destination) {
    ClusterServer server = find(destination.endpoint());
    if (server == null) {
      if (servers.size() == MOST_SERVERS) {
        throw tooManyServers();
      }
      server = new ClusterServer(servers.size(), destination);
      servers.add(server);
      lookups.put(destination.endpoint(), CompletableFuture.completedFuture(server));
    }
    return server;
  }

  @Nullable ClusterServer find(Endpoint address) {
    CompletableFuture<ClusterServer> lookup = lookups.get(address);
    return lookup != null && lookup.isDone() && !lookup.isCompletedExceptionally()
        ? lookup.join()
        : null;
  }

  private static InputException tooManyServers() {
    return InputException.pastLimit("the cluster is larger", MOST_SERVERS, "servers");
  }
}

package dev.stampede.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToLongFunction;

/** Three primaries with a third of the slots each, and any servers that a test adds. */
public final class RealRedisCluster implements AutoCloseable {
  private static final int SHARDS = 3;
  private static final int SLOTS = 16_384;

  private final String program;
  private final Path directory;
  private final List<RealRedis> servers = new ArrayList<>();
  private final List<Integer> busPorts = new ArrayList<>();

  /** Starts the primaries, and waits until each knows who holds every slot. */
  public RealRedisCluster(String program, Path directory) {
    this.program = program;
    this.directory = directory;
    try {
      for (int shard = 0; shard < SHARDS; shard++) {
        int first = SLOTS * shard / SHARDS;
        int last = SLOTS * (shard + 1) / SHARDS - 1;
        start()
            .ask(
                "CLUSTER SET-CONFIG-EPOCH " + (shard + 1),
                "CLUSTER ADDSLOTSRANGE " + first + " " + last);
      }
      servers.forEach(this::introduce);
      awaitAgreement();
    } catch (RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  /** The primaries come first. */
  public RealRedis server(int index) {
    return servers.get(index);
  }

  /** Adds a primary with no slots. */
  public RealRedis addServer() {
    RealRedis added = start();
    introduce(added);
    awaitAgreement();
    return added;
  }

  /** Adds a replica, and waits until the first server lists it. */
  public RealRedis addReplicaOf(RealRedis primary) {
    RealRedis replica = addServer();
    assertThat(replica.ask("CLUSTER REPLICATE " + id(primary))).startsWith("+OK");
    until(() -> replica.ask("INFO replication").contains("master_link_status:up"));
    // A replica is listed only once it has copied something.
    primary.ask("PUBLISH unheard hello", "FLUSHALL");
    until(() -> server(0).ask("CLUSTER SLOTS").contains(":" + replica.port() + "\r\n"));
    return replica;
  }

  /** Marks a slot as on its way from one server to another. */
  public void beginMove(int slot, RealRedis from, RealRedis to) {
    assertThat(to.ask("CLUSTER SETSLOT " + slot + " IMPORTING " + id(from))).startsWith("+OK");
    assertThat(from.ask("CLUSTER SETSLOT " + slot + " MIGRATING " + id(to))).startsWith("+OK");
  }

  /** Moves up to so many keys of such a slot, and returns how many there were. */
  public int moveKeys(int slot, RealRedis from, RealRedis to, int most) {
    List<String> keys = from.strings("CLUSTER GETKEYSINSLOT " + slot + " " + most);
    if (!keys.isEmpty()) {
      assertThat(
              from.ask(
                  "MIGRATE 127.0.0.1 "
                      + to.port()
                      + " \"\" 0 60000 KEYS "
                      + String.join(" ", keys)))
          .startsWith("+");
    }
    return keys.size();
  }

  /** Moves the rest of its keys, and gives it to its new server. */
  public void endMove(int slot, RealRedis from, RealRedis to) {
    until(() -> moveKeys(slot, from, to, 100) == 0);
    for (RealRedis server : List.of(to, from)) {
      server.ask("CLUSTER SETSLOT " + slot + " NODE " + id(to));
    }
  }

  /** Adds up a figure over the servers. */
  public long sum(ToLongFunction<RealRedis> figure) {
    return servers.stream().mapToLong(figure).sum();
  }

  @Override
  public void close() {
    servers.forEach(RealRedis::close);
  }

  private RealRedis start() {
    int bus = Ports.free();
    String[] options =
        ("--cluster-enabled yes --repl-diskless-sync-delay 0 --cluster-port "
                + bus
                + " --cluster-config-file nodes-"
                + bus
                + ".conf --dbfilename "
                + bus
                + ".rdb")
            .split(" ");
    RealRedis server = RealRedis.start(program, directory, (Object[]) options);
    servers.add(server);
    busPorts.add(bus);
    return server;
  }

  private void introduce(RealRedis server) {
    for (int other = 0; other < servers.indexOf(server); other++) {
      server.ask("CLUSTER MEET 127.0.0.1 " + server(other).port() + " " + busPorts.get(other));
    }
  }

  private void awaitAgreement() {
    for (RealRedis server : servers) {
      until(
          () ->
              server.ask("CLUSTER INFO").contains("cluster_state:ok")
                  && server
                          .ask("CLUSTER NODES")
                          .lines()
                          .filter(
                              line -> line.contains(" connected") && !line.contains("handshake"))
                          .count()
                      == servers.size());
    }
  }

  private static String id(RealRedis server) {
    return server.strings("CLUSTER MYID").get(0);
  }

  private static void until(Callable<Boolean> condition) {
    await()
        .atMost(Spawned.PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .until(condition);
  }
}

package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.api.Execution;
import dev.stampede.api.ExecutionOptions;
import dev.stampede.api.LoadGenerator;
import dev.stampede.api.LoadPlan;
import dev.stampede.api.LoadResult;
import dev.stampede.api.LoadStats;
import dev.stampede.api.PhaseSpec;
import dev.stampede.api.RedisWorkload;
import dev.stampede.cli.fixture.Run;
import dev.stampede.results.RunResult;
import dev.stampede.testing.RealRedis;
import dev.stampede.testing.RealRedisCluster;
import dev.stampede.testing.Spawned;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RedisClusterTest {
  /** Of the hash tag {b}. The first server holds it. */
  private static final int SLOT = 3_300;

  @TempDir Path directory;

  @Test
  void twoNodesCountWhatThreeShardsCount() {
    try (RealRedisCluster cluster = new RealRedisCluster("valkey-server", directory)) {
      String seed = cluster.server(1).address();
      assertThat(Run.load(directory, "redis", seed, "--requests=1").expectExit(2).err())
          .contains("a cluster of 3 shards. Add --cluster");

      RunResult result =
          RedisCounts.runEveryCommand(directory, seed, "--cluster", "--nodes=2")
              .expectExit(0)
              .result();

      RedisCounts.check(result, name -> cluster.sum(server -> server.stat(name)));
      assertThat(result.total().counter("redirects")).isZero();
      for (int shard = 0; shard < 3; shard++) {
        RealRedis server = cluster.server(shard);
        assertThat(result.targets())
            .filteredOn(target -> target.name().equals(server.address()))
            .singleElement()
            .returns(server.stat("keyspace_hits"), target -> target.figures().counter("hits"));
      }
    }
  }

  @Test
  void aSlotThatMovesAndThenFailsOverLosesNoRequest() {
    try (RealRedisCluster cluster = new RealRedisCluster("redis-server", directory);
        LoadGenerator generator = LoadGenerator.inProcess()) {
      RealRedis from = cluster.server(0);
      RealRedis replica = cluster.addReplicaOf(cluster.server(1));
      RealRedis added = cluster.addServer();
      Execution<LoadResult> run = start(generator, workload(from).multiGet("1..2"));
      awaitGrowth(() -> from.calls("get"));

      cluster.beginMove(SLOT, from, added);
      cluster.moveKeys(SLOT, from, added, 25);
      awaitGrowth(() -> from.stat("errorstat_ASK") + from.stat("errorstat_TRYAGAIN"));
      cluster.endMove(SLOT, from, added);
      awaitGrowth(() -> added.calls("get"));
      cluster.beginMove(SLOT, added, cluster.server(1));
      cluster.endMove(SLOT, added, cluster.server(1));
      awaitGrowth(() -> cluster.server(1).calls("get"));
      replica.ask("CLUSTER FAILOVER");
      awaitGrowth(() -> replica.calls("get"));
      run.stop();

      LoadStats total = run.await().total();
      assertThat(total.errorsByKind()).isEmpty();
      assertThat(total.scheduled()).isEqualTo(total.completed() + total.unfinished());
      assertThat(total.counters()).doesNotContainKeys("misses", "verify_failed");
      LoadStats gets = run.await().operations().get("main.get");
      assertThat(cluster.sum(server -> server.calls("get") + server.calls("mget")))
          .isBetween(gets.completed(), gets.completed() + gets.unfinished());
      assertThat(total.counters().get("redirects"))
          .isEqualTo(
              cluster.sum(
                  server ->
                      server.stat("errorstat_MOVED")
                          + server.stat("errorstat_ASK")
                          + server.stat("errorstat_TRYAGAIN")));
    }
  }

  @Test
  void readsGoToTheReplicaAndWritesFollowItWhenThePrimaryDies() {
    try (RealRedisCluster cluster = new RealRedisCluster("valkey-server", directory);
        LoadGenerator generator = LoadGenerator.inProcess()) {
      RealRedis primary = cluster.server(0);
      RealRedis replica = cluster.addReplicaOf(primary);
      Execution<LoadResult> run =
          start(generator, workload(primary).readFrom(RedisWorkload.Readers.REPLICA));
      awaitGrowth(() -> replica.calls("get"));
      assertThat(primary.calls("get")).isZero();

      primary.close();
      replica.ask("CLUSTER FAILOVER TAKEOVER", "CONFIG RESETSTAT");
      awaitGrowth(() -> replica.calls("set"));
      run.stop();

      LoadResult result = run.await();
      LoadStats total = result.total();
      assertThat(total.scheduled())
          .isEqualTo(total.completed() + total.errors() + total.unfinished() + total.unsent());
      assertThat(result.operations().get("main.get").errors()).isZero();
      assertThat(result.targets().get(primary.address()).errors()).isEqualTo(total.errors());
    }
  }

  private static RedisWorkload workload(RealRedis seed) {
    return RedisWorkload.of(seed.address())
        .cluster()
        .keys(50)
        .verify(1)
        .concurrency(4)
        .thinkTime(Duration.ofMillis(5))
        .timeout(Duration.ofSeconds(60))
        .keyFormat("{b}:{n}");
  }

  private static Execution<LoadResult> start(LoadGenerator generator, RedisWorkload workload) {
    LoadPlan plan =
        LoadPlan.builder()
            .workload(workload)
            .phase(PhaseSpec.ofDuration(Duration.ofMinutes(2)))
            .set("max_lag", "30s")
            .build();
    return generator.start(plan, ExecutionOptions.defaults());
  }

  private static void awaitGrowth(LongSupplier count) {
    long before = count.getAsLong();
    await().atMost(Spawned.PATIENCE).until(() -> count.getAsLong() > before + 5);
  }
}

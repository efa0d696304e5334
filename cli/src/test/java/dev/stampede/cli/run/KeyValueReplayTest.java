package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.RealRedis;
import dev.stampede.testing.RealRedisCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyValueReplayTest {
  private static final List<String> OPERATIONS =
      List.of("get gets set add replace cas append prepend delete incr decr".split(" "));

  @TempDir Path directory;

  private final Map<String, Long> logged = new HashMap<>();
  private long hits;

  @ParameterizedTest
  @ValueSource(strings = {"--protocol=text --nodes=2", "--protocol=meta --threads=2 --speed=100x"})
  void aTwitterTraceGivesMemcachedsOwnCountsAndKeepsEachKeysOrder(String flags) throws IOException {
    try (RealMemcached one = RealMemcached.start(directory);
        RealMemcached two = RealMemcached.start(directory)) {
      ToLongFunction<String> stat = name -> one.stat(name) + two.stat(name);

      Run run =
          replay(
              "memcached",
              one.address() + "," + two.address(),
              twitterTrace(false),
              flags + " --pipeline=4 --verify=1");

      checkResult(run, "memcached");
      assertThat(stat.applyAsLong("cmd_get")).isEqualTo(logged("get", "gets"));
      assertThat(stat.applyAsLong("get_hits")).isEqualTo(hits);
      assertThat(stat.applyAsLong("cmd_set"))
          .isEqualTo(logged("set", "add", "replace", "cas", "append", "prepend"));
      for (String command : List.of("delete", "incr", "decr")) {
        assertThat(stat.applyAsLong(command + "_hits") + stat.applyAsLong(command + "_misses"))
            .as(command)
            .isEqualTo(logged(command));
      }
      assertThat(stat.applyAsLong("cas_hits")).isPositive();
      assertThat(stat.applyAsLong("cas_badval")).isEqualTo(run.total().counter("cas_conflicts"));
    }
  }

  @Test
  void theSameTraceGivesARedisClustersOwnCounts() throws IOException {
    try (RealRedisCluster cluster = new RealRedisCluster("redis-server", directory)) {
      Run run =
          replay(
              "redis",
              cluster.server(0).address(),
              twitterTrace(true),
              "--cluster --pipeline=4 --verify=1");

      checkResult(run, "redis");
      Map.of(
              "get",
              "get gets",
              "set",
              "set add replace cas",
              "del",
              "delete",
              "incr",
              "incr",
              "decr",
              "decr",
              "append",
              "append",
              "eval",
              "prepend")
          .forEach(
              (command, operations) ->
                  assertThat(cluster.sum(server -> server.calls(command)))
                      .as(command)
                      .isEqualTo(logged(operations.split(" "))));
      assertThat(run.total().counter("not_numeric"))
          .isPositive()
          .isEqualTo(cluster.sum(server -> server.stat("errorstat_ERR")));
    }
  }

  @Test
  void whatMemcachedCannotTakeAsLoggedIsCountedAndTheRestGoesOn() throws IOException {
    String longKey = "k".repeat(300);
    Path trace =
        write(
            "key,op,size,op_count,ttl",
            "a b,SET,5,1,0",
            "a_b,GET,0,1,0",
            "a b,GET,5,3,0",
            longKey + "1,SET,5,1,0",
            longKey + "2,GET,0,1,0",
            longKey + "1,GET,5,1,0",
            "old,SET,5,1,8000000",
            "old,GET,5,1,0",
            "old,CAS,5,1,0",
            "empty,SET,0,1,0",
            "empty,INCR,0,1,0",
            "big,SET,20000000,1,0",
            "cold,GET,70,2,0");
    try (RealMemcached server = RealMemcached.start(directory)) {
      Run run =
          replay(
              "memcached", server.address(), trace, "--cache-aside --connections=1 --pipeline=8");

      Map.of(
              "keys_rewritten",
              7,
              "ttls_cut",
              1,
              "cas_without_token",
              1,
              "not_numeric",
              1,
              "values_cut",
              1,
              "too_large",
              1,
              "unfilled_misses",
              2,
              "fills",
              1,
              "hits",
              6)
          .forEach(
              (name, count) ->
                  assertThat(run.total().counter(name)).as(name).isEqualTo((long) count));
      assertThat(run.total().errors()).isEqualTo(server.stat("store_too_large")).isOne();
      assertThat(server.stat("get_hits")).isEqualTo(6);
      assertThat(run.out()).contains("keys_rewritten is 7");
    }
  }

  @Test
  void redisGetsKeysSizesAndLifetimesAsLogged() throws IOException {
    Path trace = write("key,op,size,key_size,ttl", "a b,SET,700,3,8000000", "77,GET,90,6,0");
    try (RealRedis server = RealRedis.start("valkey-server", directory)) {
      replay("redis", server.address(), trace, "--cache-aside --ttl=1h").expectExit(0);

      assertThat(server.ask("STRLEN \"a b\"", "STRLEN 77~~~~", "TTL \"a b\"", "TTL 77~~~~"))
          .matches(":700\r\n:90\r\n:(8000000|7999\\d{3})\r\n:3\\d{3}\r\n");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--mix=get=1",
        "--keys=5",
        "--key-size=20",
        "--key-format=k{n}",
        "--multi-get=2",
        "--window=100",
        "--preset=etc",
        "--leases",
        "--fill-delay=1ms",
        "--verify-expiry",
        "--udp=always",
        "--value-size=5",
        "--ttl=5s",
        "--preload"
      })
  void aFlagThatATraceLeavesNoUseForIsRefusedByName(String flag) throws IOException {
    Run run =
        replay(
            "memcached", "127.0.0.1:" + Ports.free(), write("key,op,size,ttl", "a,SET,5,0"), flag);

    assertThat(run.expectExit(2).err()).contains(flag.split("=", 2)[0], "trace");
  }

  private void checkResult(Run run, String protocol) {
    run.expectExit(0);
    assertThat(
            run.result().operations().stream()
                .collect(
                    Collectors.toMap(
                        part -> part.name().replace(protocol + ".", ""),
                        part -> part.figures().completed())))
        .isEqualTo(logged);
    assertThat(run.total().counter("hits")).isEqualTo(hits);
    assertThat(run.total().counter("verified")).isPositive();
  }

  /**
   * Few keys and many deletes, so that the hits come out right only if each key's order is kept.
   */
  private Path twitterTrace(boolean changesCreateKeys) throws IOException {
    SplittableRandom random = new SplittableRandom(22);
    Set<String> present = new HashSet<>();
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 4_000; i++) {
      String key = "q:1:k" + random.nextInt(40);
      String operation = OPERATIONS.get(random.nextInt(OPERATIONS.size()));
      logged.merge(operation, 1L, Long::sum);
      if (operation.startsWith("get")) {
        hits += present.contains(key) ? 1 : 0;
      } else if (operation.equals("delete")) {
        present.remove(key);
      } else if (operation.matches(changesCreateKeys ? "set|add|append|incr|decr" : "set|add")) {
        present.add(key);
      }
      lines.add(
          String.join(
              ",",
              "" + i / 100,
              key,
              "30",
              "" + (2 + random.nextInt(60)),
              "7",
              operation,
              operation.equals("set") ? "3600" : "0"));
    }
    return write(lines.toArray(String[]::new));
  }

  private long logged(String... operations) {
    return Stream.of(operations).mapToLong(name -> logged.getOrDefault(name, 0L)).sum();
  }

  private Path write(String... lines) throws IOException {
    return Files.write(directory.resolve("trace.csv"), List.of(lines));
  }

  private Run replay(String protocol, String address, Path trace, String flags) {
    return Run.load(
        directory,
        Stream.concat(Stream.of(protocol, address, "--trace=" + trace), Stream.of(flags.split(" ")))
            .toArray());
  }
}

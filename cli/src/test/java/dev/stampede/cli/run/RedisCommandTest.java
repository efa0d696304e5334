package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Figures;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.RealRedis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedisCommandTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"redis-server, 2", "valkey-server, 3"})
  void eachCommandAndTheHitsEqualTheServersOwnCounts(String program, int resp) {
    try (RealRedis server = RealRedis.start(program, directory)) {
      Run run = RedisCounts.runEveryCommand(directory, server.address(), "--resp", resp);

      RedisCounts.check(run.expectExit(0).result(), server::stat);
      assertThat(run.total().counter("cas_conflicts")).isPositive();
    }
  }

  @Test
  void aUrlLogsInAndSelectsAndItsPasswordIsNotSaved() throws IOException {
    try (RealRedis server = RealRedis.start("redis-server", directory)) {
      server.ask("ACL SETUSER app on >hunter,2 ~* +@all");
      Run run =
          redis(
              "redis://app:hunter,2@" + server.address() + "/3",
              "--keys=50 --requests=400 --mix=get=50% --pipeline=4",
              "--command=HSET {key} f{random:4} {value}=25%",
              "--command=HGETALL {key}=25%",
              "--set=target_counters={redis: '" + server.address() + "', only: cmdstat_h}");

      run.expectExit(0);
      assertThat(RedisCounts.completed(run.result(), "hset"))
          .isEqualTo(server.calls("hset"))
          .isBetween(84L, 116L);
      assertThat(run.json().at("/phases/1").toString())
          .contains("\"cmdstat_hgetall.calls\":" + RedisCounts.completed(run.result(), "hgetall"));
      assertThat(server.ask("INFO keyspace")).contains("db3:").doesNotContain("db0:");
      try (Stream<Path> files = Files.list(run.directory())) {
        for (Path file : files.toList()) {
          assertThat(Files.readString(file) + run.out() + run.err()).doesNotContain("hunter");
        }
      }
    }
  }

  @Test
  void aLeaseLetsOneClientFillEachKey() {
    try (RealRedis server = RealRedis.start("redis-server", directory)) {
      Figures total =
          redis(
                  server.address(),
                  "--keys=5 --mix=get=1 --cache-aside --leases --fill-delay=20ms --duration=1s --rate=500/s")
              .expectExit(0)
              .total();

      assertThat(total.counter("leases_won")).isEqualTo(server.calls("del")).isPositive();
      assertThat(total.counter("lease_waits")).isPositive();
      assertThat(total.counter("misses")).isEqualTo(server.stat("keyspace_misses"));
      assertThat(server.ask("DBSIZE")).isEqualTo(":5\r\n");
    }
  }

  @Test
  void aServerThatCannotBeUsedIsNamedBeforeAnyLoad() {
    try (RealMemcached memcached = RealMemcached.start(directory);
        RealRedis locked = RealRedis.start("redis-server", directory, "--requirepass", "right")) {
      assertRefused(3, "answers as memcached does", memcached.address(), "--requests=1");
      assertRefused(3, "refused the login: WRONGPASS", locked.address(), "--password=wrong");
      assertRefused(3, "give the password with --password", locked.address(), "--requests=1");
      assertRefused(2, "Leave out --cluster", locked.address(), "--cluster --password=right");
      Run mistaken = Run.load(directory, "memcached", locked.address(), "--requests=1");
      assertThat(mistaken.expectExit(1).out()).contains("use stampede redis");
      assertThat(locked.ask("AUTH right", "DBSIZE")).endsWith(":0\r\n");
    }
  }

  private void assertRefused(int exit, String cause, String address, String flags) {
    Run run = redis(address, flags).expectExit(exit);
    assertThat((run.out() + run.err()).replaceAll("\\s+", " ")).contains(cause);
  }

  private Run redis(String address, String flags, String... more) {
    return Run.load(
        directory,
        Stream.of(new String[] {"redis", address}, flags.split(" "), more)
            .flatMap(Stream::of)
            .toArray());
  }
}

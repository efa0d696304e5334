package dev.stampede.cli.memaslap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.results.Latency;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.Spawned;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** memaslap's workloads against a healthy memcached. */
class MemaslapTest {
  private static final String GETS_ONLY = "key\n20 60 1\nvalue\n2000 2000 1\ncmd\n0 0\n1 1\n";

  @TempDir Path directory;
  private RealMemcached server;

  @AfterEach
  void stopServer() {
    if (server != null) {
      server.close();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-t 300ms -v 0.2 -e 0.05 -b",
        "-t 300ms -w 40k -S 20s -o 0.2",
        "-t 300ms -T 4 -c 128 -d 20 -P 40k",
        "-t 300ms -d 50 -a -n 40 --timeout 30s --set drain=30s"
      })
  void theManualsExamplesAgreeWithTheServer(String options) {
    assertThat(against(options).exits(0).agreesWith(server).get("cmd_set")).isPositive();
  }

  @Test
  void printsTheOriginalsLinesAndNoControlCodes() {
    String out = against("-S1s -t1s -P2k").exits(0).agreesWith(server).run().out();

    assertThat(out)
        .startsWith(
            """
            servers: %s
            threads count: 1
            concurrency: 16
            run time: 1s
            windows size: 10k
            set proportion: set_prop=0.10
            get proportion: get_prop=0.90
            """
                .formatted(server.address()))
        .contains("Total Statistics (")
        .containsPattern(
            "get_misses: 0\nwritten_bytes: \\d+\nread_bytes: \\d+\nobject_bytes: \\d+\n\nRun time: 1.0s Ops: \\d+ TPS: \\d+ Net_rate: \\d+\\.\\dM/s\n\\z")
        .doesNotContain("\033");
  }

  @Test
  void everyServerIsUsedWhateverTheThreadsAndClients() {
    server = RealMemcached.start(directory);
    try (RealMemcached second = RealMemcached.start(directory)) {
      Memaslap.run(directory, "-x 1000 -c 1 -v 1 -s " + server.address() + "," + second.address())
          .exits(0)
          .agreesWith(server, second);

      assertThat(Stream.of(server, second))
          .allMatch(each -> each.stat("cmd_set") > 20 && each.stat("get_misses") == 0);
    }
  }

  // The schedule is fixed, so the count does not depend on the machine's speed.
  @ParameterizedTest
  @ValueSource(strings = {"", "-d 4"})
  void theRateLimitHolds(String options) {
    Memaslap run = against("-t 1s -P 2k " + options).exits(0).agreesWith(server);

    long notSent = run.run().total().unsent();
    assertThat(run.get("Ops") + notSent).isBetween(2008L, 2088L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-x 1000",
        "-x 1000 -R",
        "-x 1000 -d 7 -T 3",
        "-x 1000 -d 7 -P 20k",
        "-x 1000 -d 7 --nodes 2"
      })
  void theExecuteNumberIsExact(String options) {
    Memaslap run = against(options).exits(0).agreesWith(server);

    assertThat(server.stat("cmd_get") + server.stat("cmd_set"))
        .isEqualTo(1000)
        .isEqualTo(run.get("Ops"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-B -d 10",
        "-U --timeout 30s",
        "-U -B -d 10 --timeout 30s",
        "-a -d 50 -X 3000 --timeout 30s"
      })
  void overwrittenValuesVerifyOnAHealthyServer(String options) {
    Memaslap run = against("-x 2000 -c 4 -v 1 -o 0.5 " + options).exits(0).agreesWith(server);

    assertThat(run.run().total().counter("verified"))
        .isEqualTo(run.get("cmd_get"))
        .isGreaterThan(1600);
    assertThat(run.get("verify_failed") + run.get("verify_misses")).isZero();
    assertThat(run.run().total().counter("packet_disorder")).isZero();
    assertThat(run.run().err().contains("split")).isEqualTo(options.contains("-a"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-d 10", "-d 10 -B", "-d 10 -a --timeout 30s"})
  void aWindowLargerThanTheCacheMissesAsTheServerCountsAndItsPreloadIsNotMeasured(String options) {
    server = RealMemcached.start(directory, "-m", 4, "-I", "512k");
    Memaslap run =
        Memaslap.run(
                directory,
                GETS_ONLY,
                "-x 3000 -c 3 -w 1k -v 1 -s " + server.address() + " " + options)
            .exits(0)
            .agreesWith(server);

    assertThat(run.get("get_misses")).isPositive().isEqualTo(run.get("verify_misses"));
    assertThat(run.get("cmd_set")).isEqualTo(3 * 1024);
    assertThat(run.get("Ops")).isEqualTo(3000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-B"})
  void setsThatFailAreErrorsAndNotThroughput(String options) {
    Memaslap run = against("-x 4 -c 2 -X 1048576 " + options).exits(1);

    assertThat(run.get("Ops")).isZero();
    assertThat(run.run().err()).contains("larger -I").containsIgnoringCase("too large");
  }

  @Test
  void holdsSixteenThousandConnections() {
    UnixOperatingSystemMXBean system =
        (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    assumeTrue(system.getMaxFileDescriptorCount() >= 18_000, "too few file descriptors");
    server = RealMemcached.start(directory, "-c", 17_000);
    long before = server.stat("total_connections");

    Memaslap run =
        Memaslap.run(directory, "-T 8 -c 128 -n 128 -x 2000 --timeout 60s -s " + server.address())
            .exits(0);

    assertThat(server.stat("total_connections") - before - 1).isEqualTo(16_384);
    assertThat(run.run().total().counter("disconnects")).isZero();
  }

  /** The original takes a megabyte for each concurrency, and has no percentiles. */
  @Test
  void fiveHundredConcurrenciesFitASmallHeapAndGivePercentiles() {
    server = RealMemcached.start(directory);
    Path out = directory.resolve("run");
    String options = "-c 500 -w 1k -x 5000 --timeout 60s --max-lag 30s -s " + server.address();
    try (Spawned process =
        StampedeProcess.startWith(
            "-Xmx64m -XX:MaxDirectMemorySize=64m",
            directory,
            Memaslap.arguments(directory, Memaslap.USUAL, options + " --out " + out))) {
      Run run = new Memaslap(Run.of(process, out)).exits(0).agreesWith(server).run();
      Latency times = run.total().responseUs();

      assertThat(times.count()).isEqualTo(5000);
      assertThat(List.of(1L, times.p50(), times.p99(), times.max())).isSorted();
    }
  }

  @Test
  void saysBeforeItStartsThatDescriptorsAreTooFew() {
    server = RealMemcached.start(directory);
    Stream<Object> limited =
        Stream.concat(
            Stream.of("sh", "-c", "ulimit -n 1024 && exec \"$@\"", "sh"),
            StampedeProcess.command().stream());
    Object[] arguments =
        Memaslap.arguments(
            directory, Memaslap.USUAL, "-T 8 -c 128 -n 128 -t 1s -s " + server.address());
    try (Spawned process =
        Spawned.program(directory, Stream.concat(limited, Stream.of(arguments)).toArray())) {
      Run run = Run.of(process, null).expectExit(2);

      assertThat(run.err()).contains("16,384 sockets", "ulimit -n");
      assertThat(server.stat("total_connections")).isLessThan(10);
    }
  }

  private Memaslap against(String options) {
    server = RealMemcached.start(directory, "-m", 512);
    return Memaslap.run(directory, "-s " + server.address() + " " + options);
  }
}

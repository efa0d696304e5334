package dev.stampede.cli.promotion;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.cli.fixture.Run;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.testing.RealMemcached;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What simulate and check make of a log's times, writes and objects. */
class LogTrafficTest {
  private static final List<String> COMMANDS =
      List.of("get", "get", "get", "get", "set", "add", "replace", "append", "delete");

  @TempDir Path directory;

  private Path trace(String header, int lines, IntFunction<String> line) throws IOException {
    return Files.write(
        directory.resolve("trace.csv"),
        Stream.concat(Stream.of(header), IntStream.range(0, lines).mapToObj(line)).toList());
  }

  private static SweepReport.Setting baseline(Object... arguments) throws IOException {
    return Promoting.simulate(
            Stream.concat(Stream.of(arguments), Stream.of("--policy=none")).toArray())
        .settings()
        .get(0);
  }

  @Test
  void keyValueHitsAreThoseThatMemcachedCounts() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    StringBuilder sent = new StringBuilder();
    Path trace =
        trace(
            "key,op,size",
            2_000,
            line -> {
              String key = "k" + random.nextInt(200);
              String command = COMMANDS.get(random.nextInt(COMMANDS.size()));
              sent.append(command + " " + key)
                  .append(command.matches("get|delete") ? "\r\n" : " 0 0 1\r\nx\r\n");
              return key + "," + command + ",1";
            });
    try (RealMemcached server = RealMemcached.start(directory);
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket.getOutputStream().write((sent + "quit\r\n").getBytes(US_ASCII));
      socket.getInputStream().readAllBytes();

      SweepReport.Setting simulated = baseline("--trace", trace, "--no-cache-aside");

      assertThat(simulated.cacheHits()).isPositive().isEqualTo(server.stat("get_hits"));
      assertThat(simulated.hitRatio())
          .isEqualTo((double) server.stat("get_hits") / (double) server.stat("cmd_get"));
    }
  }

  @Test
  void aLoggedTtlComesBeforeTheDefault() throws IOException {
    // Each key is read once a second for a minute.
    Path trace = trace("time,key,size,ttl", 120, i -> i / 2 + (i % 2 == 0 ? ",a,9,10" : ",b,9,0"));

    assertThat(baseline("--trace", trace).cacheHits()).isEqualTo(120 - 6 - 1);
    assertThat(baseline("--trace", trace, "--default-ttl=20s").cacheHits()).isEqualTo(120 - 6 - 3);
  }

  @Test
  void aTtlNeedsTimes() throws IOException {
    Path trace = trace("key,size", 3, i -> "a,9");

    assertThat(Run.command("simulate", "--trace", trace, "--default-ttl=1s").expectExit(2).err())
        .contains("--default-ttl", "has no times");
  }

  @Test
  void onlyASuccessfulWriteInvalidates() throws IOException {
    List<String> lines = List.of("GET,200", "PUT,403", "GET,200", "PATCH,204", "GET,200");
    Path trace = trace("url,size,method,status", 5, i -> "/a,9," + lines.get(i));

    assertThat(baseline("--trace", trace).hitRatio()).isEqualTo(1 / 3.0);
  }

  @Test
  void aPlansTtlAndRateGiveTheHitRatioOfRenewalTheory() throws IOException {
    Path plan =
        Files.writeString(
            directory.resolve("plan.yaml"),
            """
            origin: {listen: 127.0.0.1:8080, ttl: 2s}
            workloads: [{rate: 1000/s, cache: {url: 'http://127.0.0.1:1/', objects: 1000, zipf_exponent: 0}}]
            phases: [{name: fill, duration: 10s, measured: false}, {duration: 100s}]
            """);

    // Each object is asked for once a second, so each miss is followed by two hits.
    assertThat(baseline(plan).hitRatio()).isCloseTo(2 / 3.0, within(0.005));
  }

  @Test
  void aRangeShowsWhereALoopFitsTheCache() throws IOException {
    Path trace = trace("key,size", 4_000, i -> i % 1_000 + ",1024");

    Run run = Run.command("simulate", "--trace", trace, "--cache-size=16KB..2MB").expectExit(0);

    assertThat(run.out())
        .containsPattern("512KB +\\.+ +0.0%")
        .containsPattern("1MB +#+\\.+ +75.0%")
        .doesNotContain("Recommended");
  }

  @Test
  void checkDescribesALogAndPrintsACacheCommand() throws IOException {
    // A hundred objects of 1KB are requested nine times, and a hundred of 3KB once.
    Path trace =
        trace(
            "time,url,size",
            1_000,
            i -> i / 50 + (i < 900 ? ",/" + i % 100 + ",1024" : ",/" + i + ",3072"));

    String out = Run.command("check", trace).expectExit(0).out();

    assertThat(out.replaceAll(" +", " "))
        .contains(
            "requests 1,000",
            "objects 200\n",
            "working set 400.0 KB",
            "50.0% of objects are requested once, which is 10.0% of requests",
            "50/s over 20s");
    assertThat(printedPlan(out)).contains("cache:", "logn(2KB,1KB)", "rate: 50/s");
  }

  @Test
  void checkPrintsAMemcachedCommandForAKeyValueTrace() throws IOException {
    Path trace =
        trace(
            "time,key,op,size,key_size,ttl",
            900,
            i -> i / 10 + ",k" + i % 70 + "," + COMMANDS.get(i % 9) + ",100,40," + i % 2 * 60);

    String out = Run.command("check", trace).expectExit(0).out();

    assertThat(out).contains("--mix get=44.44%,", "--key-size 40", "--ttl 60s");
    assertThat(printedPlan(out)).contains("memcached:", "rate: 10/s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"get", "cas", "get cas", "gets cas cas incr", "delete", "touch decr"})
  void memcachedAcceptsTheCommandForAnyMix(String mix) throws IOException {
    String[] commands = mix.split(" ", -1);
    Path trace =
        trace(
            "key,op,size,key_size",
            120,
            i -> "k" + i % 30 + "," + commands[i % commands.length] + "," + i * 999_999 + ",1");

    assertThat(printedPlan(Run.command("check", trace).expectExit(0).out())).contains("memcached:");
  }

  private static String printedPlan(String out) {
    List<String> words =
        new ArrayList<>(
            List.of(out.split("  stampede ", -1)[1].strip().replace("'", "").split(" ", -1)));
    words.add("--print-plan");
    return Run.command(words.toArray()).expectExit(0).out();
  }
}

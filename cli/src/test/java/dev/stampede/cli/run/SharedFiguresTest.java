package dev.stampede.cli.run;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Figures;
import dev.stampede.results.Overload;
import dev.stampede.results.RunResult;
import dev.stampede.testing.CountingOrigin;
import dev.stampede.testing.RealCache;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Figures that depend on several clients, tiers or intervals, held to real servers. */
class SharedFiguresTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"--threads 2", "--threads 1 --nodes 2 --pipeline 4 --overwrite 50%"})
  void clientsWithEmptyWindowsKeepTheMixTogetherAndNeverMiss(String options) {
    try (RealMemcached first = RealMemcached.start(directory);
        RealMemcached second = RealMemcached.start(directory)) {
      Run run =
          run(
              "memcached %s,%s -c 400 --requests 2000 --window 64 --mix get=99%%,set=1%% --verify 1 %s"
                  .formatted(first.address(), second.address(), options));

      Figures total = run.expectExit(0).total();
      long sets = first.stat("cmd_set") + second.stat("cmd_set");
      assertThat(sets).isBetween(12L, 30L);
      assertThat(first.stat("get_hits") + second.stat("get_hits")).isEqualTo(2_000 - sets);
      assertThat(total.counter("hits")).isEqualTo(2_000 - sets);
      assertThat(total.counter("verified")).isGreaterThan(1_000);
    }
  }

  @Test
  void aThresholdOnMultiGetsIsRefusedWhereThereAreNone() {
    try (RealMemcached server = RealMemcached.start(directory)) {
      Run run = run("memcached " + server.address() + " --requests 9 --threshold multi_get.p99<1s");

      assertThat(run.expectExit(2).err()).contains("covers no multi-gets");
      assertThat(server.stat("cmd_set")).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--duration 1s", "--requests 100"})
  void anOverloadedServerIsReportedWithWhatItServed(String goal) throws IOException {
    AtomicInteger answered = new AtomicInteger();
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  Thread.sleep(10);
                  answered.incrementAndGet();
                  ScriptedServer.write(socket, "HTTP/1.1 204 No Content\r\n\r\n");
                }))) {
      Run run = run("http " + server.url() + " -c 1 --rate 500/s " + goal).expectExit(0);

      Overload found = run.result().overloads().get(0);
      assertThat(found.asked()).isEqualTo(500);
      assertThat(found.served()).isLessThanOrEqualTo(100);
      assertThat(found.served() * run.total().seconds()).isCloseTo(answered.get(), within(2.001));
      assertThat(run.out()).contains(found.describe());
    }
  }

  @Test
  void anNginxThatReplaysAnotherNginxsMissHasNoRatio() throws IOException {
    String mark = "add_header X-Cache-Status $upstream_cache_status;";
    try (CountingOrigin origin = new CountingOrigin();
        RealCache parent = RealCache.nginx(directory, origin.port(), mark);
        RealCache edge = RealCache.nginx(directory, parent.port());
        RealCache wary =
            RealCache.nginx(directory, origin.port(), mark + " proxy_cache_min_uses 10;")) {
      String http = "http http://%s/%s/long -c 1 --requests 50";
      RunResult replayed = run(http.formatted(edge.address(), "replayed")).result();
      Figures admittedLate = run(http.formatted(wary.address(), "late")).total();

      assertThat(origin.requests("replayed")).isOne();
      assertThat(replayed.total().hitRatio()).isNull();
      assertThat(replayed.notes()).anyMatch(note -> note.contains("in front of another nginx"));
      assertThat(admittedLate.counter("misses")).isEqualTo(origin.requests("late")).isEqualTo(10);
      assertThat(admittedLate.hitRatio()).isEqualTo(0.8);
    }
  }

  @Test
  void replicationDoesNotExcuseTheSilenceOfEveryServer() throws IOException {
    AtomicInteger gets = new AtomicInteger();
    ScriptedServer.Script answersTen =
        socket -> {
          BufferedReader in =
              new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
          while (in.readLine() != null) {
            ScriptedServer.write(socket, gets.incrementAndGet() <= 10 ? "END\r\n" : "");
          }
        };
    try (ScriptedServer first = new ScriptedServer(answersTen);
        ScriptedServer second = new ScriptedServer(answersTen)) {
      Run run =
          run(
              "memcached %s,%s --writers 1 --keys 9 --no-preload --mix get=1 -c 1 --timeout 300ms --requests 12"
                  .formatted(first.address(), second.address()));

      assertThat(run.expectExit(1).result().reasons())
          .anyMatch(reason -> reason.contains("answered nothing"));
    }
  }

  @Test
  void aServerThatStopsWithinAReplyIsSilent() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket ->
                    ScriptedServer.write(
                        socket, "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\no")))) {
      RunResult result =
          run("http " + server.url() + " -c 1 --requests 1 --timeout 200ms").result();

      assertThat(result.silences()).singleElement().matches(silence -> silence.pastTimeout());
    }
  }

  private Run run(String command) {
    return Run.load(directory, (Object[]) command.split(" "));
  }
}

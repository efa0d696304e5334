package dev.stampede.cli.promotion;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.testing.CacheVisitor;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.RemapRules;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetCountersTest {
  @TempDir Path directory;

  private Run run(String workload, String phases, String sources) throws IOException {
    String plan =
        "workloads: [{"
            + workload
            + "}]\nphases: ["
            + phases
            + "]\ntarget_counters: ["
            + sources
            + "]\n";
    return Run.load(directory, "run", Files.writeString(directory.resolve("plan.yaml"), plan));
  }

  @Test
  void eachPhaseGetsWhatTheProxyCountedInIt() throws IOException {
    try (Origin origin = Origin.start(Promoting.ANY_PORT);
        ProxyServer proxy =
            Promoting.proxy(
                RemapRules.promoting(
                    "/",
                    "http://" + origin.address(),
                    "--policy=lru --hits=3 --stats-enable-with-id=t"),
                1 << 20)) {
      new CacheVisitor(proxy.address().port()).hits("GET", "/before");

      Run run =
          run(
                  "concurrency: 1, think_time: 100ms, http: {url: 'http://"
                      + proxy.address()
                      + "/'}",
                  "{name: fill, requests: 5}, {name: rest, duration: 2s, population: 0}, {name: hot, requests: 7}",
                  "{name: proxy, url: 'http://" + proxy.serveAdmin(Promoting.ANY_PORT) + "/stats'}")
              .expectExit(0);

      JsonNode phases = run.json().get("phases");
      assertThat(phases.at("/0/target_counters/proxy/change/proxy.requests").asLong()).isEqualTo(5);
      assertThat(
              phases.at("/0/target_counters/proxy/change/plugin.cache_promote.t.promoted").asLong())
          .isEqualTo(1);
      // The idle phase ends on a timer, so the next one's first requests can fall on either side.
      assertThat(
              phases.at("/1/target_counters/proxy/change/proxy.hits").asLong()
                  + phases.at("/2/target_counters/proxy/change/proxy.hits").asLong())
          .isEqualTo(7);
      assertThat(phases.at("/2/target_counters/proxy/end/proxy.requests").asLong()).isEqualTo(13);
      assertThat(run.result().phases().get(0).targetCounters()).containsOnlyKeys("proxy");
    }
  }

  @Test
  void memcachedsStatsAreReadAndShown() throws IOException {
    try (RealMemcached server = RealMemcached.start(directory)) {
      Run run =
          run(
                  "memcached: {servers: ['" + server.address() + "']}",
                  "{requests: 1000}",
                  "{memcached: '" + server.address() + "', only: [cmd_get, cmd_set]}")
              .expectExit(0);

      JsonNode change = run.json().at("/phases/0/target_counters/target/change");
      assertThat(change.size()).isEqualTo(2);
      assertThat(change.get("cmd_get").asLong() + change.get("cmd_set").asLong()).isEqualTo(1_000);
      assertThat(run.out()).contains("target: cmd_get +" + server.stat("cmd_get"));
    }
  }

  @Test
  void trafficServersFormIsReadAndALaterFailureIsANote() throws IOException {
    AtomicInteger readings = new AtomicInteger();
    try (Origin origin = Origin.start(Promoting.ANY_PORT);
        ScriptedServer page =
            new ScriptedServer(
                socket -> {
                  ScriptedServer.readHead(socket.getInputStream());
                  int reading = readings.incrementAndGet();
                  ScriptedServer.write(
                      socket,
                      reading < 3
                          ? "HTTP/1.0 200 OK\r\n\r\n{\"global\": {\"a.b\": \""
                              + reading
                              + ".5\", \"server\": \"9.2.9\"}}"
                          : "HTTP/1.0 503 Busy\r\n\r\n");
                  socket.close();
                })) {
      Run run =
          run(
                  "http: {url: 'http://" + origin.address() + "'}",
                  "{name: a, requests: 1}, {name: b, requests: 1}",
                  "{url: '" + page.url() + "', every: 0}")
              .expectExit(0);

      assertThat(run.json().at("/phases/0/target_counters/target").toString())
          .isEqualTo("{\"change\":{\"a.b\":1.0},\"end\":{\"a.b\":2.5}}");
      assertThat(run.result().notes())
          .anyMatch(note -> note.endsWith("at the end of phase b: it answered with status 503."));
    }
  }

  @ParameterizedTest
  @CsvSource({"url, its page is not JSON", "memcached, as memcached does"})
  void aSourceThatCannotBeReadAbortsTheRunBeforeAnyLoad(String kind, String cause)
      throws IOException {
    try (Origin origin = Origin.start(Promoting.ANY_PORT);
        ScriptedServer other =
            new ScriptedServer(
                socket -> {
                  socket.getInputStream().read(new byte[1024]);
                  ScriptedServer.write(socket, "HTTP/1.0 200 OK\r\n\r\nHello");
                  socket.close();
                })) {
      Run run =
          run(
                  "http: {url: 'http://" + origin.address() + "'}",
                  "{requests: 1}",
                  "{" + kind + ": '" + other.address() + "'}")
              .expectExit(3);

      assertThat(run.out()).contains("Cannot read counters from", cause);
      assertThat(origin.answered()).isZero();
    }
  }
}

package dev.stampede.api.figures;

import static dev.stampede.api.figures.LocalRun.part;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.stampede.results.Figures;
import dev.stampede.results.Latency;
import dev.stampede.results.RunResult;
import dev.stampede.results.Verdict;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.Spawned;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds a result's figures to what a server saw on its own sockets and by its own clock. */
class HttpFiguresTest {
  private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n";

  @TempDir Path directory;

  /** Answers with hits, misses and errors of several sizes, and counts under the result's names. */
  private static final class CountingCache implements ScriptedServer.Script {
    private final Map<String, Long> counts = new ConcurrentHashMap<>();

    @Override
    public void serve(Socket socket) throws IOException {
      add("connections_opened", 1);
      InputStream in = new BufferedInputStream(socket.getInputStream());
      for (String head; (head = ScriptedServer.readHead(in)) != null; ) {
        long n = add("scheduled", 1);
        int status = n % 10 == 0 ? 503 : 200;
        boolean hit = n % 3 == 0;
        int size = (int) (n * 37 % 5_000);
        String reply =
            "HTTP/1.1 %d X\r\nX-Cache: %s\r\nContent-Length: %d\r\n\r\n%s"
                .formatted(status, hit ? "HIT" : "MISS", size, "x".repeat(size));
        add("bytes_written", head.length());
        add("bytes_read", reply.length());
        add("status." + status, 1);
        if (status == 200) {
          add(hit ? "hits" : "misses", 1);
          add(hit ? "hit_bytes" : "miss_bytes", size);
        }
        ScriptedServer.write(socket, reply);
      }
    }

    private long add(String name, long amount) {
      return counts.merge(name, amount, Long::sum);
    }

    void check(Figures figures) {
      assertThat(figures.scheduled()).isEqualTo(counts.get("scheduled"));
      assertThat(figures.completed()).isEqualTo(counts.get("status.200"));
      assertThat(figures.errorsByKind()).isEqualTo(Map.of("http_5xx", counts.get("status.503")));
      assertThat(figures.examples().get("http_5xx")).contains("503");
      for (String name :
          List.of("status.200", "status.503", "hits", "misses", "hit_bytes", "miss_bytes")) {
        assertThat(figures.counter(name)).as(name).isEqualTo(counts.get(name));
      }
      assertThat(figures.hitRatio()).isEqualTo(share("hits", "misses"));
      assertThat(figures.byteHitRatio()).isEqualTo(share("hit_bytes", "miss_bytes"));
    }

    void checkSockets(Figures figures) {
      for (String name : List.of("bytes_read", "bytes_written", "connections_opened")) {
        assertThat(figures.counter(name)).as(name).isEqualTo(counts.get(name));
      }
    }

    private double share(String part, String rest) {
      return counts.get(part) / (double) (counts.get(part) + counts.get(rest));
    }
  }

  @Test
  void eachWorkloadOperationAndTargetHasWhatItsOwnServerCounted() throws IOException {
    CountingCache a = new CountingCache();
    CountingCache b = new CountingCache();
    try (ScriptedServer first = new ScriptedServer(a);
        ScriptedServer second = new ScriptedServer(b)) {
      RunResult result =
          run(
              """
              workloads:
                - {name: a, concurrency: 3, rate: 400/s, arrival: even, timeout: 1min, http: {url: '%s'}}
                - {name: b, concurrency: 2, rate: 100/s, arrival: even, timeout: 1min, http: {url: '%s'}}
              drain: 1min
              phases: [{requests: 250}]
              thresholds: [errors < 50%%]
              """
                  .formatted(first.url(), second.url()));

      a.check(part(result.workloads(), "a"));
      b.check(part(result.workloads(), "b"));
      a.checkSockets(part(result.workloads(), "a"));
      b.checkSockets(part(result.workloads(), "b"));
      a.check(part(result.operations(), "a.get"));
      b.check(part(result.targets(), second.address()));
      a.checkSockets(part(result.targets(), first.address()));
      assertThat(result.thresholds().get(0).value())
          .as("the share of errors")
          .isEqualTo(
              (a.counts.get("status.503") + b.counts.get("status.503"))
                  / (double) (a.counts.get("scheduled") + b.counts.get("scheduled")));
    }
  }

  @Test
  void collapsedAndUnjudgedRepliesAreThoseThatTheServerMarkedSo() throws IOException {
    List<String> marks =
        List.of("Cache-Status: c; fwd=miss; collapsed", "X-Cache: HIT", "X-Cache: SIDEWAYS");
    AtomicInteger served = new AtomicInteger();
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket ->
                    ScriptedServer.write(
                        socket,
                        "HTTP/1.1 200 OK\r\n%s\r\nContent-Length: 2\r\n\r\nok"
                            .formatted(marks.get(served.getAndIncrement() % 3)))))) {
      Figures total =
          LocalRun.of(
                  directory,
"""
workloads: [{concurrency: 1, http: {url: '%s'}}]
phases: [{requests: 30}]
"""
                      .formatted(server.url()))
              .expect(Verdict.PASSED)
              .total();

      assertThat(total.counters())
          .containsEntry("collapsed", 10L)
          .containsEntry("hits", 20L)
          .containsEntry("unjudged.unknown_value", 10L)
          .containsEntry("unjudged_bytes.unknown_value", 20L);
      assertThat(total.hitRatio()).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          no_mark            | Server: plain |
          young_age          | Age: 0 |
          traffic_server     | Server: ATS/9.2.9 + Age: 40 |
          varnish            | Age: 0 + Via: 1.1 varnish (Varnish/7.1) |
          no_mark_from_nginx | Server: nginx + Connection: keep-alive |
          nginx              | Server: nginx + Connection: keep-alive + Age: 7 |
          squid              | ETag: "#" + Cache-Control: max-age=1 + X-Cache: HIT from s + Via: 1.1 s (squid/5.7) |
          rule_limit         | X-Tier: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa | X-Tier: (.*a){20}b
          """)
  void eachReasonForNoVerdictCountsTheRepliesThatTheServerSentWithIt(
      String reason, String headers, String rule) throws IOException {
    AtomicInteger served = new AtomicInteger();
    String reply =
        "HTTP/1.1 200 OK\r\n%s\r\nContent-Length: 3\r\n\r\nabc"
            .formatted(headers.replace(" + ", "\r\n"));
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket ->
                    ScriptedServer.write(
                        socket, reply.replace("#", "v" + served.incrementAndGet()))))) {
      Figures total =
          run("""
              workloads: [{concurrency: 1, timeout: 1min, http: {url: '%s'%s}}]
              phases: [{requests: 7}]
              """
                  .formatted(server.url(), rule == null ? "" : ", hit_if: '" + rule + "'"))
              .total();

      assertThat(total.counters().entrySet())
          .filteredOn(counter -> counter.getKey().startsWith("unjudged"))
          .containsExactlyInAnyOrder(
              Map.entry("unjudged." + reason, served.longValue()),
              Map.entry("unjudged_bytes." + reason, 3L * served.get()));
      assertThat(total.hitRatio()).isNull();
    }
  }

  /**
   * On one connection, a request's time covers the server's hold of it, and lies between the reply
   * before it and the request after it. Both bounds stand on a busy machine.
   */
  @Test
  void timesLieBetweenWhatTheServersClockAllows() throws IOException {
    List<long[]> holds = new CopyOnWriteArrayList<>();
    try (ScriptedServer server = holding(n -> 3 * (n * 7 % 11 + 1), holds)) {
      Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
      RunResult result =
          run(
              """
              workloads: [{concurrency: 1, timeout: 1min, http: {url: '%s'}}]
              phases:
                - {name: before, requests: 1, measured: false}
                - {name: timed, requests: 20}
                - {name: after, requests: 1, measured: false}
              thresholds: [p90 < 1min]
              """
                  .formatted(server.url()));

      List<Long> least = sorted(i -> holds.get(i)[1] - holds.get(i)[0]);
      List<Long> most = sorted(i -> holds.get(i + 1)[0] - holds.get(i - 1)[1]);
      long span = holds.get(21)[0] - holds.get(0)[1];
      for (Latency times : List.of(result.total().responseUs(), result.total().serviceUs())) {
        assertThat(times.count()).isEqualTo(20);
        Map.of(0, times.min(), 9, times.p50(), 17, times.p90(), 19, times.max())
            .forEach((rank, time) -> assertBetween(time, least.get(rank), most.get(rank)));
        assertBetween(20 * times.mean(), least.stream().mapToLong(each -> each).sum(), span);
      }
      assertBetween(result.thresholds().get(0).value(), least.get(17), most.get(17));
      assertBetween(1e6 * result.total().seconds(), holds.get(20)[1] - holds.get(1)[0], span);
      assertThat(result.total().throughput() * result.total().seconds())
          .isCloseTo(20, within(1e-6));
      assertThat(Instant.parse(result.started())).isBetween(before, Instant.now());
    }
  }

  /** The second measured reply takes a second, so only the first can end in the first interval. */
  @Test
  void theFirstSecondHasOnlyTheReplyThatTheServerSentInIt() throws IOException {
    List<Integer> millis = List.of(0, 100, 1_010, 0, 0, 0);
    List<long[]> holds = new CopyOnWriteArrayList<>();
    try (ScriptedServer server = holding(millis::get, holds)) {
      RunResult.FirstSecond split =
          run("""
              workloads: [{concurrency: 1, timeout: 1min, http: {url: '%s'}}]
              phases: [{name: before, requests: 1, measured: false}, {name: timed, requests: 5}]
              """
                  .formatted(server.url()))
              .firstSecond();

      assertThat(split.responseUs().count()).isEqualTo(1);
      assertBetween((double) split.responseUs().max(), 100_000, holds.get(2)[0] - holds.get(0)[1]);
      assertThat(split.laterResponseUs().count()).isEqualTo(4);
      assertBetween(
          (double) split.laterResponseUs().max(),
          1_010_000,
          System.nanoTime() / 1_000 - holds.get(1)[1]);
    }
  }

  @Test
  void timedPhasesStartWhenThePlanSaysAndEachHasItsOwnRequests() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(socket -> ScriptedServer.write(socket, OK)))) {
      RunResult result =
          run(
              """
              workloads: [{concurrency: 4, rate: 200/s, arrival: even, timeout: 1min, http: {url: '%s'}}]
              threads: 2
              drain: 1min
              phases:
                - {name: a, duration: 100ms, measured: false}
                - {name: b, duration: 300ms}
                - {name: c, duration: 700ms}
                - {name: d, duration: 200ms}
              """
                  .formatted(server.url()));

      assertThat(result.phases())
          .extracting(RunResult.PhaseResult::startSeconds)
          .containsExactly(0.0, 0.1, 0.4, 1.1);
      assertThat(result.phases())
          .extracting(phase -> phase.figures().scheduled())
          .containsExactly(20L, 60L, 140L, 40L);
      assertThat(result.total().seconds()).isCloseTo(1.2, within(1e-9));
      assertThat(result.nodes().get(0).threads()).isEqualTo(2);
      assertThat(result.nodes().get(0).figures().scheduled()).isEqualTo(240);
    }
  }

  @Test
  void whatAServerNeverAnswersIsUnfinishedAndWhatItNeverSawIsUnsent() throws IOException {
    List<Socket> asked = new CopyOnWriteArrayList<>();
    try (ScriptedServer server = new ScriptedServer(ScriptedServer.eachRequest(asked::add))) {
      Figures total =
          LocalRun.of(
                  directory,
"""
workloads: [{concurrency: 3, rate: 100/s, arrival: even, timeout: 1min, http: {url: '%s'}}]
threads: 1
drain: 200ms
phases: [{duration: 500ms}]
"""
                      .formatted(server.url()))
              .total();

      await().atMost(Spawned.PATIENCE).until(() -> asked.size() >= total.unfinished());
      assertThat(total.unfinished()).isEqualTo(asked.size());
      assertThat(total.unsent()).isEqualTo(50 - asked.size());
    }
  }

  /** Holds request n for so many milliseconds, and notes when it came and went, in microseconds. */
  private static ScriptedServer holding(IntUnaryOperator millis, List<long[]> holds)
      throws IOException {
    return new ScriptedServer(
        ScriptedServer.eachRequest(
            socket -> {
              long arrived = System.nanoTime();
              Thread.sleep(millis.applyAsInt(holds.size()));
              holds.add(new long[] {arrived / 1_000, System.nanoTime() / 1_000});
              ScriptedServer.write(socket, OK);
            }));
  }

  private RunResult run(String plan) {
    return LocalRun.of(directory, plan).expect(Verdict.PASSED).result();
  }

  /** A time for each of the 20 measured requests. */
  private static List<Long> sorted(IntFunction<Long> time) {
    return IntStream.rangeClosed(1, 20).mapToObj(time).sorted().toList();
  }

  /** Histograms keep three digits. */
  private static void assertBetween(double micros, long least, long most) {
    assertThat(micros).isBetween(0.999 * least - 2, 1.001 * most + 2);
  }
}

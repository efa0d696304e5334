package dev.stampede.cli.pgl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.cli.fixture.Run;
import dev.stampede.document.PlanBuilder;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.polygraph.origin.OriginObserver;
import dev.stampede.polygraph.origin.Origins;
import dev.stampede.polygraph.pgl.Workloads;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.testing.Ports;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.transport.Transport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Converts PGL to YAML, runs that, and compares the result with what the origins saw. */
class PglRunTest {
  private record Seen(String request, String reply) {}

  @TempDir Path directory;
  private final Queue<Seen> seen = new ConcurrentLinkedQueue<>();
  private final int port = Ports.free();

  @Test
  void recurrenceAndSpecialRequestsFollowTheirFactors() throws IOException {
    RunResult result =
        run(
            """
            R = { recurrence = 80%; req_types = [ "Basic", "Reload": 40% ]; };
            Phase p = { goal.xactions = 1000; recur_factor_beg = 0; special_msg_factor_beg = 0; };
            schedule(p);
            p = { recur_factor_beg = 0.5; special_msg_factor_beg = 0.25; };
            schedule(p);
            """);
    List<String> requests = requests();

    assertThat(requests.subList(0, 1000).stream().map(PglRunTest::path)).doesNotHaveDuplicates();
    assertThat(requests.subList(0, 1000)).noneMatch(head -> head.contains("no-cache"));
    assertThat(count("no-cache")).isCloseTo(100, within(30L));
    assertThat(requests.stream().map(PglRunTest::path).distinct().count())
        .isCloseTo(1600, within(50L));
    assertThat(result.phases().get(1).figures().offeredHitRatio()).isCloseTo(0.4, within(0.05));
  }

  @Test
  void aFillEndsItsPhaseAndCarriesItsRamp() throws IOException {
    RunResult result =
        run(
            """
            page.cachable = 50%; S.contents = page;
            R = { xact_think = const(4msec); req_types = [ "Basic", "Ims200" ]; };
            Phase fill = { goal.fill_size = 600KB; special_msg_factor_beg = 0; special_msg_factor_end = 1; };
            schedule(fill);
            """);
    long filled =
        seen.stream()
                .filter(each -> each.reply.contains("public") && !each.request.contains("If-Mod"))
                .count()
            * 2048;

    assertThat(result.stop()).isEqualTo(Stop.GOAL);
    assertThat(result.total().counter("fill_bytes"))
        .isEqualTo(filled)
        .isGreaterThanOrEqualTo(600 * 1024);
    assertThat(requests().subList(0, 1)).noneMatch(head -> head.contains("If-Modified-Since"));
    assertThat(count("If-Modified-Since")).isPositive();
  }

  @Test
  void aPhaseWaitsForTheWorkingSetAndOldObjectsThenFallOut() throws IOException {
    RunResult result =
        run(
            """
            R = { xact_think = const(2msec); recurrence = 50%; };
            working_set_cap(30);
            Phase wait = { goal.xactions = 1; wait_wss_freeze = yes; };
            schedule(wait);
            """);
    Set<String> known = new HashSet<>();

    assertThat(result.total().completed()).isGreaterThan(result.total().counter("before_freeze"));
    for (String path : requests().stream().map(PglRunTest::path).toList()) {
      known.add(path);
      assertThat(Long.parseLong(path.replaceFirst(".*_", ""), 16))
          .isGreaterThan(known.size() - 30L);
    }
    assertThat(known).hasSizeGreaterThan(30);
  }

  @Test
  void abortsBreakConnectionsAndAreNotErrors() throws IOException {
    RunResult result =
        run(
            """
            page.size = unif(1KB, 40KB); S.contents = page;
            R = { abort_prob = 10%; recurrence = 50%; }; S.abort_prob = 20%;
            Phase p = { goal.xactions = 1000; }; schedule(p);
            """);
    long aborted = operation(result, "robots.aborted");

    assertThat(result.total().errors()).isZero();
    assertThat(count("X-Abort")).isCloseTo(180, within(40L));
    assertThat(aborted - count("X-Abort")).isCloseTo(100, within(30L));
    assertThat(result.total().counter("connections_opened")).isBetween(aborted, aborted + 1);
  }

  @Test
  void eachServerServesItsOwnContentsInItsOwnWay() throws IOException {
    int other = Ports.free();
    run(
        """
        Content css = { size = const(1KB); mime.extensions = ".css"; checksum = 100%; };
        Server T = { contents = [ css: 75%, page ]; addresses = '127.0.0.1:PORT'; http_versions = "1.0"; };
        use(T);
        R.origins = [ S.addresses, T.addresses ];
        Phase p = { goal.xactions = 800; }; schedule(p);
        """
            .replace("PORT", Integer.toString(other)));

    assertThat(count(":" + other)).isCloseTo(400, within(50L));
    assertThat(count(".css")).isCloseTo(300, within(20L));
    assertThat(seen)
        .allMatch(each -> each.request.contains(":" + other) == each.reply.startsWith("HTTP/1.0"))
        .allMatch(each -> each.request.contains(".css") == each.reply.contains("Content-MD5"))
        .noneMatch(each -> each.request.contains(".css") && each.request.contains(":" + port));
  }

  @Test
  void aTraceIsAskedForInOrderAndOverAgain() throws IOException {
    Path trace =
        Files.writeString(
            directory.resolve("access.log"),
            "# http://127.0.0.1:P/comment\n17.5 GET http://localhost:P/a?x=1 200\n\nhttp://127.0.0.1:P/b\n"
                .replace(":P", ":" + port));
    run(
        "R = { interests = \"foreign\"; foreign_trace = \""
            + trace
            + "\"; http_proxies = S.addresses; };"
            + "Phase p = { goal.xactions = 3; }; schedule(p);");

    String first = "http://localhost:" + port + "/a?x=1";
    assertThat(requests().stream().map(PglRunTest::path))
        .containsExactly(first, "http://127.0.0.1:" + port + "/b", first);
  }

  @Test
  void robotsBindTheirOwnAddresses() throws IOException {
    Set<String> sources = ConcurrentHashMap.newKeySet();
    try (ScriptedServer proxy =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  sources.add(socket.getInetAddress().getHostAddress());
                  ScriptedServer.write(socket, "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n");
                }))) {
      run(
          "R = { addresses = '127.0.7.1-3'; http_proxies = '"
              + proxy.address()
              + "'; };"
              + "Phase p = { goal.xactions = 30; }; schedule(p);");
    }

    assertThat(sources).containsExactlyInAnyOrder("127.0.7.1", "127.0.7.2", "127.0.7.3");
  }

  @Test
  void checkExplainsTheExample() {
    Run run =
        Run.command("check", "shop.pg", "--cfg_dirs", "../examples/pgl,../examples/pgl/include")
            .expectExit(0);

    // Pages are 38 of the 40 parts that are asked for directly, and manuals the other 2.
    assertThat(run.out())
        .contains(
            "shop: 2 servers at 127.0.0.1:8080, 127.0.0.1:8081",
            "page 95.0%, manual 5.0%",
            "shoppers: 20 robots at 127.0.0.1",
            "200/s in all, 10/s a robot",
            "48.8% (64.0% recurrence, 76.3% cachable)",
            "16.4 KB",
            "fill: 16MB of fill, recurrence 10%, not measured",
            "top: 1min\n");
  }

  private RunResult run(String changes) throws IOException {
    Path workload =
        Files.writeString(
            directory.resolve("w.pg"),
            Workloads.AGENTS.replace("8080", Integer.toString(port))
                + "[ R.pconn_use_lmt, S.pconn_use_lmt ] = const(1000000);"
                + changes
                + "use(S, R);");
    Path yaml =
        Files.writeString(
            directory.resolve("w.yaml"),
            Run.command("check", workload, "--print-plan").expectExit(0).out());
    OriginObserver observer =
        new OriginObserver() {
          @Override
          public boolean wantsHeads() {
            return true;
          }

          @Override
          public void exchanged(String request, String reply, boolean refused) {
            seen.add(new Seen(request, reply));
          }
        };
    try (Origins origins =
        Origins.start(
            PlanBuilder.read(yaml).bind(Plan.class),
            List.of(),
            new Origin.Hosting(Transport.best(), 1, null, observer, Clock.systemUTC()))) {
      assertThat(origins.addresses()).isNotEmpty();
      return Run.load(directory, "run", yaml, "--set", "drain=30s").expectExit(0).result();
    }
  }

  private List<String> requests() {
    return seen.stream().map(Seen::request).toList();
  }

  private long count(String text) {
    return requests().stream().filter(head -> head.contains(text)).count();
  }

  private static String path(String head) {
    return head.split(" ", 3)[1];
  }

  private static long operation(RunResult result, String name) {
    return result.operations().stream()
        .filter(part -> part.name().equals(name))
        .mapToLong(part -> part.figures().completed())
        .sum();
  }
}

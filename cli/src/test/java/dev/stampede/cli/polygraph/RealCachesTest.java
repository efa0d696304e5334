package dev.stampede.cli.polygraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.results.Figures;
import dev.stampede.results.RunResult;
import dev.stampede.testing.RealCache;
import dev.stampede.testing.SelfSigned;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealCachesTest {
  private static final String MIX =
      " --dhr 55p --rep_cachable 80p --robots 6 --pconn_use_lmt 500 --nagle no";

  @TempDir Path directory;

  private RealCache start(String name, int origin) throws IOException {
    return switch (name) {
      case "squid" -> RealCache.squid(directory);
      case "nginx" -> RealCache.nginx(directory, origin);
      case "varnish" -> RealCache.varnish(directory, origin);
      default -> RealCache.trafficServer(directory, origin);
    };
  }

  private static void checkHits(Run run, RealCache cache, Origin origin) {
    Figures total = run.expectExit(0).total();

    assertThat(total.hitRatio()).isCloseTo(0.55, within(0.02));
    assertThat(total.offeredHitRatio()).isCloseTo(0.55, within(0.02));
    assertThat(total.counter("false_hits") + total.errors()).isZero();
    assertThat(total.counter("misses")).isEqualTo(origin.answered());
    await()
        .atMost(Spawned.PATIENCE)
        .untilAsserted(() -> assertThat(cache.hits().call()).isEqualTo(total.counter("hits")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"squid", "nginx", "varnish", "trafficserver"})
  void theMeasuredRatioIsTheOfferedOneAndTheCachesOwn(String name) throws IOException {
    try (Origin origin = RobotRig.origin("contents: {size: exp(2KB)}");
        RealCache cache = start(name, origin.address().port())) {
      Run run =
          RobotRig.polyclt(
              directory, origin.address(), "--goal 20000 --proxy " + cache.address() + MIX);

      checkHits(run, cache, origin);
      assertThat(run.result().operations())
          .map(RunResult.Part::name)
          .containsExactly("web.hit", "web.miss");
    }
  }

  @Test
  void threeNodesShareOneWorld() throws IOException {
    try (Origin origin = RobotRig.origin("contents: {size: exp(2KB)}");
        RealCache cache = start("nginx", origin.address().port())) {
      Run run =
          RobotRig.polyclt(
              directory,
              origin.address(),
              "--goal 20000 --nodes 3 --xact_think 1ms --pop_model unif --prn_reqs --proxy "
                  + cache.address()
                  + MIX);
      checkHits(run, cache, origin);

      // Each node numbers its transactions upwards from a random start, and its objects in turn.
      Set<String> pairs =
          Set.copyOf(
              RobotRig.all("/_(\\w{16} (?:.*\n){4}X-Xact: \\w{8})", run.out()).stream()
                  .map(
                      request ->
                          Long.parseLong(request.substring(0, 16), 16) % 3
                              + request.substring(request.length() - 8))
                  .toList());
      assertThat(pairs).as("pairs of an introducing and a requesting node").hasSize(9);
    }
  }

  @Test
  void bothPolyMix1CommandLinesRun() throws IOException {
    RobotRig.Server server =
        RobotRig.Server.start(
            "--verb_lvl 4 --idle_tout 135sec --xact_think norm:30ms,15ms --goal 150:1.1hr");
    try (RealCache squid = RealCache.squid(directory)) {
      Run client =
          RobotRig.polyclt(
              directory,
              server.address(),
              "--verb_lvl 4 --ports 30000:32000 --proxy "
                  + squid.address()
                  + " --launch_win 0.3sec --rep_cachable 80p --robots 1 --req_rate 50/sec --dhr 55p"
                  + " --pop_model unif --tmp_loc none --cool_phase 0.3sec --goal -1:1sec:0.30");

      assertThat(RobotRig.all("\\| p-(\\w+) ", client.expectExit(0).out()))
          .containsExactly("warm", "meas", "cool");
      assertThat(client.total().counter("hits")).isPositive();
    } finally {
      RobotRig.polyclt(directory, server.address(), "--robots 50 --goal 150:1");
    }
    assertThat(server.run().join().expectExit(0).out()).contains("shutdown reason: goal reached");
  }

  @Test
  void httpsGoesStraightOrThroughATunnel() throws IOException {
    SelfSigned signed = SelfSigned.of(directory, "origin.test");
    Path certificate = signed.certificate();
    String trusting =
        "--goal 10 --pconn_use_lmt 5 --tls-server-name origin.test --tls-ca " + certificate;
    try (RealCache squid = RealCache.squid(directory)) {
      RobotRig.Server server =
          RobotRig.Server.start(
              "--goal 20 --pconn_use_lmt 5 --tls-cert "
                  + certificate
                  + " --tls-key "
                  + signed.key());

      assertThat(
              RobotRig.polyclt(directory, server.address(), "--goal 1 --https").expectExit(3).out())
          .contains("TLS with");
      assertThat(
              RobotRig.polyclt(directory, "127.0.0.2:1", trusting + " --proxy " + squid.address())
                  .expectExit(3)
                  .out())
          .contains("gave no tunnel to 127.0.0.2:1: status 403");
      RobotRig.polyclt(directory, server.address(), trusting).expectExit(0);
      RobotRig.polyclt(directory, server.address(), trusting + " --proxy " + squid.address())
          .expectExit(0);
      assertThat(server.run().join().out()).contains("got 20 xactions");
    }
  }
}

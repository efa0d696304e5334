package dev.stampede.cli.polygraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.results.Figures;
import dev.stampede.results.RunResult;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealCache;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PGL workloads between polyclt and polysrv. */
class ConfigOptionsTest {
  private static final String TWO_KINDS =
      """
      Content page = { size = exp(2KB); cachable = 80%; };
      Server S = { contents = page; addresses = '127.0.0.1:8080'; pconn_use_lmt = const(500); };
      Robot near = { kind = "near"; origins = S.addresses; addresses = '127.0.1.1-4';
        recurrence = 55% / page.cachable; pop_model.pop_distr = popUnif(); pconn_use_lmt = const(500); };
      Robot far = near;
      far = { kind = "far"; addresses = '127.0.2.1-2'; };
      use(S, near, far);
      """;

  @TempDir Path directory;
  private final int port = Ports.free();
  private final int otherPort = Ports.free();

  @Test
  void optionsReachEveryKindOfRobotOnThisHost() throws IOException {
    String config = config(TWO_KINDS);
    String out =
        RobotRig.command(
                "polyclt --print-plan --goal 9 --proxy 127.0.0.1:3128 --world_id w --fake_hosts 127.0.1.2-3,127.0.2.1"
                    + config)
            .expectExit(0)
            .out();

    assertThat(RobotRig.all("concurrency: (\\d+)", out)).containsExactly("2", "1");
    assertThat(RobotRig.all("(127.0.0.1:3128)", out)).hasSize(2);
    assertThat(RobotRig.all(" id: (\\S+)", out)).containsExactly("w", "w-2");
    assertThat(out).contains("successes: 9\n");
  }

  @Test
  void noneAndInfClearWhatTheFileSays() throws IOException {
    String config =
        config(TWO_KINDS.replace("contents = page;", "contents = page; xact_think = const(7sec);"));
    String cleared = " --xact_think none --pconn_use_lmt inf --proxy none";

    assertThat(RobotRig.command("polysrv --print-plan" + config).expectExit(0).out())
        .contains("7s");
    assertThat(
            RobotRig.command("polysrv --print-plan --xact_think none" + config).expectExit(0).out())
        .doesNotContain("7s");
    assertThat(
            RobotRig.command("polyclt --print-plan --goal 9" + cleared + config)
                .expectExit(0)
                .out())
        .doesNotContainPattern(" uses: \\S*\\d");
  }

  @Test
  void polycltRunsThePlanThatCheckPrints() {
    String where = "shop.pg --cfg_dirs ../examples/pgl,../examples/pgl/include --print-plan";

    assertThat(RobotRig.command("polyclt --config " + where).expectExit(0).out())
        .isEqualTo(RobotRig.command("check " + where).expectExit(0).out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          polyclt --robots 2|--robots: with --config, the workload file says this.
          polysrv --port 8081|--port: with --config, the workload file says this.
          polyclt --fake_hosts localhost|--fake_hosts: "localhost" is not an IP address.
          polyclt --fake_hosts 127.0.9.9|no robot has an address of this host
          polysrv --fake_hosts 127.0.9.9|no server has an address of this host
          polyclt --goal 5|--goal: the workload's schedule has the goals.
          """)
  void refusesOptionsThatDoNotFitTheFile(String command, String message) throws IOException {
    String config = config(TWO_KINDS + "Phase p = { goal.xactions = 1; }; schedule(p);");

    assertThat(RobotRig.command(command + " --print-plan" + config).expectExit(2).err())
        .contains(message);
  }

  @Test
  void twoNodesFillSquidAndThenMeasureWhatIsOffered() throws Exception {
    String config =
        config(
            TWO_KINDS
                + """
                Phase fill = { name = "fill"; goal.fill_size = 200KB; recur_factor_beg = 0; };
                Phase top = { name = "top"; goal.xactions = 4000; recur_factor_beg = 1; };
                schedule(fill, top);
                """);
    RunResult result = throughSquid(config);
    Figures top = result.phases().get(1).figures();

    assertThat(result.nodes()).hasSize(2).allMatch(node -> node.figures().completed() > 0);
    assertThat(result.phases().get(0).figures().offeredHitRatio()).isZero();
    assertThat(result.phases().get(0).figures().counter("fill_bytes"))
        .isGreaterThanOrEqualTo(200 * 1024);
    assertThat(top.completed()).isEqualTo(4_000);
    assertThat(top.hitRatio()).isCloseTo(0.55, within(0.03));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          simple|closed loop|dflt: until stopped
          polymix-1|50/s in all, 50/s a robot|warm: 6min, not measured\\n  meas: 54min\\n  cool: 1min, load 100%..0%
          datacomm-1|50/s in all, 25/s a robot|warm: 24min, not measured\\n  meas: 216min
          polymix-2|0.4/s in all|inc1: 1h, load 10%..100%\\n  top1: 4h\\n  dec1: 1h, load 100%..10%\\n  idle: 2h, load 10%
          """)
  void checkExplainsPolygraphsOwnWorkloads(String name, String rate, String phases) {
    Run run =
        Run.command(
            "check", samples().resolve(name + ".pg"), "--cfg_dirs", samples().resolve("include"));

    assertThat(run.expectExit(0).out()).contains(rate, phases.translateEscapes());
  }

  @Test
  void polygraphsSimpleWorkloadOffersWhatItSays() throws IOException {
    String config =
        config(Files.readString(samples().resolve("simple.pg")).replace(":9090", ":8080"));
    try (Spawned server = polysrv(config)) {
      Figures total =
          Run.load(directory, RobotRig.words("polyclt --goal 5000" + config)).expectExit(0).total();

      assertThat(total.offeredHitRatio()).isCloseTo(0.55, within(0.02));
      assertThat(total.counter("miss_bytes") / 5_000.0).isCloseTo(13 * 1024, withinPercentage(12));
      assertThat(server.handle().isAlive()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "polymix-1, wait warm meas cool",
    "polymix-2, warm inc1 top1 dec1 idle inc2 top2 dec2 cool"
  })
  void polyMixRunsAllItsPhasesThroughSquid(String name, String phases) throws Exception {
    String quick =
        Files.readString(samples().resolve(name + ".pg"))
            .replace("ExpDur = 1hour", "ExpDur = 2sec")
            .replaceAll("= (1hour|3min)", "= 250msec")
            .replaceAll("norm\\(.*?\\)", "norm(30msec, 10msec)")
            .replaceAll("[\\d.]+/sec", "100/sec")
            .replace("schedule(", "phCool.goal.duration = 500msec; schedule(");

    RunResult result = throughSquid(config(quick) + " --cfg_dirs " + samples().resolve("include"));

    assertThat(result.phases())
        .extracting(RunResult.PhaseResult::name)
        .containsExactly(phases.split(" "));
    assertThat(result.total().completed()).isPositive();
  }

  /** Runs on two nodes, and holds the hits to Squid's own count. */
  private RunResult throughSquid(String config) throws Exception {
    try (Spawned server = polysrv(config);
        RealCache squid = RealCache.squid(directory)) {
      String options = " --nodes 2 --set drain=30s --proxy " + squid.address();
      RunResult result =
          Run.load(directory, RobotRig.words("polyclt" + config + options)).expectExit(0).result();
      long hits =
          result.phases().stream().mapToLong(phase -> phase.figures().counter("hits")).sum();

      await().atMost(Spawned.PATIENCE).until(squid.hits(), counted -> counted == hits);
      assertThat(server.handle().isAlive()).isTrue();
      return result;
    }
  }

  private Spawned polysrv(String config) {
    Spawned server = StampedeProcess.start(directory, RobotRig.words("polysrv" + config));
    server.awaitOutput("origin listening on");
    return server;
  }

  /** Saves a workload with its servers on free ports, and gives the option that names it. */
  private String config(String text) throws IOException {
    String moved = text.replace(":8080", ":" + port).replace(":8888", ":" + otherPort);
    return " --config " + Files.writeString(directory.resolve("w.pg"), moved);
  }

  private static Path samples() {
    String samples = System.getenv("STAMPEDE_SAMPLES");
    assumeTrue(samples != null, "STAMPEDE_SAMPLES is not set");
    return Path.of(samples, "pgl").toAbsolutePath();
  }
}

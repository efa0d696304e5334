package dev.stampede.cli.promotion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.testing.RemapRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatedPlanTest {
  @TempDir Path directory;

  private Path plan(String workload, String phases) throws IOException {
    return Files.writeString(
        directory.resolve("plan.yaml"),
        "workloads: [{" + workload + "}]\nphases: [" + phases + "]\n");
  }

  @Test
  void agreesStatisticallyWithRobotsOnOurProxy() throws IOException {
    try (Origin origin = Origin.start(Promoting.ANY_PORT)) {
      String rule =
          RemapRules.promoting(
              "http://" + origin.address(), "http://" + origin.address(), "--policy=lru --hits=2");
      try (ProxyServer proxy = Promoting.proxy(rule, 1 << 20)) {
        Path plan =
            plan(
                "concurrency: 1, polygraph: {origins: ['%s'], proxies: ['%s'], recurrence: 85%%, contents: [{cachable: 90%%}], world: {prefilled: 50000}}"
                    .formatted(origin.address(), proxy.address()),
                "{name: fill, requests: 500, measured: false}, {requests: 2500}");
        Path remap = Files.writeString(directory.resolve("remap.config"), rule);

        SweepReport.Setting predicted =
            Promoting.simulate(plan, "--remap", remap, "--cache-size=1MB").settings().get(1);
        double measured = Run.load(directory, "run", plan).expectExit(0).total().hitRatio();

        assertThat(predicted.requests()).isEqualTo(2_500);
        assertThat(predicted.evictions()).isPositive();
        // The two draw different requests: this is three standard deviations of their difference.
        assertThat(measured).isGreaterThan(0.05).isCloseTo(predicted.hitRatio(), within(0.033));
      }
    }
  }

  @Test
  void anEndlessCacheGetsTheOfferedHitRatioOverTheRequestsThatTheRateGives() throws IOException {
    Path plan =
        plan(
            "rate: 1000/s, polygraph: {origins: ['127.0.0.1:1'], hit_ratio: 55%}",
            "{name: ramp, duration: 10s, load: 0..100%, measured: false}, {duration: 200s}, {name: cool, duration: 5s, measured: false}");

    SweepReport report = Promoting.simulate(plan, "--hits=2", "--cache-size=1TB");

    assertThat(report.input().warmupRequests()).isEqualTo(5_000);
    assertThat(report.input().requests()).isEqualTo(200_000);
    assertThat(report.settings().get(0).hitRatio()).isCloseTo(0.55, within(0.005));
  }

  @Test
  void embeddedObjectsRepeatWithTheirContainer() throws IOException {
    Path plan =
        plan(
            "polygraph: {origins: ['127.0.0.1:1'], recurrence: 50%, contents: [{cachable: 100%, size: 4KB, embeds: {image: 1}, embedded_count: 3},"
                + " {name: image, weight: 0, cachable: 100%, size: 1KB}]}",
            "{requests: 200000}");

    SweepReport report = Promoting.simulate(plan, "--hits=2", "--cache-size=1TB");

    assertThat(report.input().bytes()).isEqualTo(50_000L * 7 * 1024);
    assertThat(report.settings().get(0).hitRatio()).isCloseTo(0.5, within(0.01));
  }

  @Test
  void objectsLiveOnTheSitesThatServeTheirType() throws IOException {
    Path plan =
        plan(
            "polygraph: {origins: ['127.0.0.1:1', '127.0.0.1:2'], contents: [{name: page, size: 1KB}, {name: film, size: 1MB}],"
                + " sites: [{origins: ['127.0.0.1:1'], contents: {page: 1}}, {origins: ['127.0.0.1:2'], contents: {film: 1}}]}",
            "{requests: 1000}");
    Path remap =
        Files.writeString(
            directory.resolve("remap.config"), "map http://127.0.0.1:1/ http://127.0.0.1:1/");

    SweepReport report = Promoting.simulate(plan, "--remap", remap, "--hits=2");

    assertThat(report.input().bytes()).isEqualTo(1000 * 1024);
  }

  @Test
  void aPlanThatDoesNotSayHowManyRequestsIsRefused() throws IOException {
    assertThat(
            Run.command("simulate", plan("polygraph: {origins: ['127.0.0.1:1']}", "{duration: 1s}"))
                .expectExit(2)
                .err())
        .contains("Give --requests N");
    assertThat(
            Run.command("simulate", plan("http: {url: 'http://127.0.0.1:1/'}", "{requests: 1}"))
                .expectExit(2)
                .err())
        .contains("no cache, polygraph or replay workload");
  }
}

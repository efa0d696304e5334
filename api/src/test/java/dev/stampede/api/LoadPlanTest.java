package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadPlanTest {
  @TempDir Path directory;

  @Test
  void everyTypedSetterFillsTheFieldThatAFileWould() throws IOException {
    Path trace = Files.writeString(directory.resolve("trace.txt"), "http://127.0.0.1/a\n");
    LoadPlan built =
        LoadPlan.builder()
            .name("all")
            .seed(7)
            .threads(2)
            .maxLag(Duration.ofSeconds(1))
            .workload(
                HttpWorkload.of("http://127.0.0.1:9/a")
                    .name("web")
                    .concurrency(3)
                    .rate(1e7)
                    .evenArrivals()
                    .timeout(Duration.ofMillis(1500))
                    .method("PUT")
                    .body("hello")
                    .header("X-A.b", "1")
                    .header("X-C", "2")
                    .keepAlive(true)
                    .pipeline(2))
            .workload(
                ReplayWorkload.of("127.0.0.1:9", trace)
                    .name("log")
                    .thinkTime(Duration.ofMillis(5))
                    .forward(true)
                    .header("X-D", "3")
                    .pipeline(4))
            .workload(
                MemcachedWorkload.of("127.0.0.1:9", "127.0.0.1:10")
                    .name("kv")
                    .protocol(MemcachedWorkload.Dialect.META)
                    .mix("get", 0.7)
                    .mix("set", 0.3)
                    .keys(1000)
                    .keySize(20)
                    .valueSize(100)
                    .multiGet(5)
                    .pipeline(3)
                    .verify(0.001))
            .workload(
                PolygraphWorkload.of("127.0.0.1:9")
                    .name("robots")
                    .proxies("127.0.0.1:10")
                    .hitRatio(0.55)
                    .workingSet(500))
            .workload(
                PluginWorkload.of("http", Map.of("url", "127.0.0.1:9", "ok_statuses", List.of(404)))
                    .name("any"))
            .phase(
                PhaseSpec.ofDuration(Duration.ofSeconds(5))
                    .name("warm")
                    .ramp(0.1, 1)
                    .measured(false))
            .phase(PhaseSpec.ofRequests(100).duration(Duration.ofMinutes(1)).load(1.5))
            .threshold(ThresholdSpec.percentileBelow(99.9, Duration.ofMillis(5)).on("kv.get"))
            .threshold(ThresholdSpec.errorsAtMost(0))
            .threshold(ThresholdSpec.hitRatioAbove(0.5))
            .threshold(ThresholdSpec.throughputAbove(10))
            .build();

    LoadPlan written =
        LoadPlan.parse(
            """
            name: all
            seed: 7
            threads: 2
            max_lag: 1s
            workloads:
              - {name: web, concurrency: 3, rate: 10000000/s, arrival: even, timeout: 1.5s,
                 http: {url: 'http://127.0.0.1:9/a', method: PUT, body: hello, headers: {X-A.b: 1, X-C: 2}, pipeline: 2}}
              - {name: log, think_time: 5ms,
                 replay: {url: '127.0.0.1:9', file: 'TRACE', forward: true, headers: {X-D: 3}, pipeline: 4}}
              - name: kv
                memcached: {servers: ['127.0.0.1:9', '127.0.0.1:10'], protocol: meta, mix: {get: 70%, set: 30%},
                  keyspace: {keys: 1000}, key_size: 20, value_size: 100, multi_get: 5, pipeline: 3, verify: 0.1%}
              - name: robots
                polygraph: {origins: '127.0.0.1:9', proxies: '127.0.0.1:10', hit_ratio: 55%, popularity: {working_set: 500}}
              - {name: any, http: {url: '127.0.0.1:9', ok_statuses: [404]}}
            phases:
              - {name: warm, duration: 5s, load: 10%..100%, measured: false}
              - {requests: 100, duration: 1min, load: 150%}
            thresholds: [kv.get.p99.9 < 5ms, errors <= 0%, hit_ratio > 50%, throughput > 10/s]
            """
                .replace("TRACE", trace.toString()));

    assertThat(built.toYaml()).isEqualTo(written.toYaml());
  }

  @Test
  void aChangedCopyLeavesThePlanAndKeepsItsFilesDirectory() throws IOException {
    Files.writeString(directory.resolve("body.txt"), "payload");
    LoadPlan plan =
        LoadPlan.read(
            Files.writeString(
                directory.resolve("post.yaml"),
                "{workloads: [{http: {url: '127.0.0.1:9', method: POST, body: {file: body.txt}}}], phases: [{requests: 1}]}"));

    LoadPlan faster = plan.toBuilder().set("workloads.0.rate", "2k/s").build();

    assertThat(faster.name()).isEqualTo("post");
    assertThat(faster.toYaml()).contains("payload", "rate: 2");
    assertThat(plan.toBuilder().build().toYaml()).contains("payload").doesNotContain("rate:");
  }

  @Test
  void aMistakeNamesItsField() {
    assertRefused(HttpWorkload.of("127.0.0.1:9").concurrency(0), "workload.concurrency: ");
    assertRefused(HttpWorkload.of("127.0.0.1:9").rate(Double.NaN), "workload.rate: ");
    assertRefused(
        HttpWorkload.of("127.0.0.1:9").timeout(Duration.ofSeconds(-1)), "workload.timeout: ");
    assertRefused(HttpWorkload.of("127.0.0.1:9").set("concurency", 1), "workload.concurency: ");
    assertRefused(PluginWorkload.of("gopher", Map.of()), "workload.gopher: ");
    assertThatThrownBy(() -> LoadPlan.read(directory.resolve("none.yaml")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("none.yaml");
  }

  private static void assertRefused(WorkloadSpec<?> workload, String place) {
    assertThatThrownBy(LoadPlan.builder().workload(workload).phase(PhaseSpec.ofRequests(1))::build)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(place);
  }
}

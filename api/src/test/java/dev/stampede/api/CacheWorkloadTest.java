package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class CacheWorkloadTest {
  @Test
  void theBuilderHasHttp2ChecksAndRanges() {
    CacheWorkload workload =
        CacheWorkload.of("http://127.0.0.1:1/")
            .httpVersion("2")
            .streams(8)
            .expect(ExpectSpec.reply().header("Via"))
            .ranges(RangeSpec.player("2MB"));

    LoadPlan built = LoadPlan.builder().workload(workload).set("phases.0.duration", "1s").build();

    assertThat(built.toYaml())
        .isEqualTo(
            LoadPlan.parse(
                    """
                    workloads:
                      - cache: {url: 'http://127.0.0.1:1/', http_version: 2, streams: 8,
                          expect: {headers: [Via]}, ranges: {segment: 2MB}}
                    phases: [{duration: 1s}]
                    """)
                .toYaml());
  }

  @Test
  void theBuilderMakesThePlanThatAFileWould() {
    CacheWorkload workload =
        CacheWorkload.of("http://127.0.0.1:1/")
            .preset("video")
            .objects(500)
            .zipfExponent(0.9)
            .size("exp(2KB)")
            .oneHit(0.25)
            .churn(Duration.ofMinutes(1), 7)
            .catalogueId("kept")
            .forwardTo("127.0.0.1:2")
            .acceptGzip(0.5)
            .header("X-Tenant", "a");

    LoadPlan built =
        LoadPlan.builder()
            .origin(OriginSpec.at("127.0.0.1:2"))
            .workload(workload)
            .set("phases.0.duration", "1s")
            .build();

    assertThat(built.toYaml())
        .isEqualTo(
            LoadPlan.parse(
                    """
                    origin: {listen: '127.0.0.1:2'}
                    workloads:
                      - cache: {url: 'http://127.0.0.1:1/', preset: video, objects: 500, zipf_exponent: 0.9,
                          size: exp(2KB), one_hit: 25%, churn: {every: 1min, objects: 7}, id: kept,
                          forward_to: '127.0.0.1:2', accept_gzip: 50%, headers: {X-Tenant: a}}
                    phases: [{duration: 1s}]
                    """)
                .toYaml());
  }
}

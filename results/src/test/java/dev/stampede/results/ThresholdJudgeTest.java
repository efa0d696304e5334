package dev.stampede.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.plan.Threshold;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import dev.stampede.stats.TlsUse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThresholdJudgeTest {
  private static final String PLAN =
      """
      workloads: [{name: web, http: {url: "http://127.0.0.1:1/"}}]
      phases: [{name: warmup, duration: 2s, measured: false}, {name: calm, duration: 4s}, {name: peak, duration: 1s}]
      """;

  private final MadeUpTotals made = new MadeUpTotals(PLAN);

  @BeforeEach
  void record() {
    Tally connections = new Tally().add(Timing.CONNECT, Replies.times(70, 4)).add(TlsUse.FULL, 4);
    made.add(
        0,
        Health.FINE,
        Replies.of(0, "a:1", "home", 200, 50, 2_000, 0),
        new Slice(0, new SeriesKey("web", "", "a:1"), connections),
        origin(0, 50));
    made.add(
        2,
        Health.FINE,
        Replies.of(1, "a:1", "home", 200, 600, 100, 0),
        Replies.of(1, "b:1", "a, b", 206, 200, 300, 0),
        origin(1, 0));
    made.add(
        6,
        Health.FINE,
        Replies.of(2, "a:1", "home", 200, 195, 900, 0),
        Replies.of(2, "b:1", "home", 503, 5, 0, 0),
        origin(2, 100),
        new Slice(
            2, new SeriesKey("web", "", "a:1"), new Tally().add(Counters.BYTES_READ, 5_000_000)));
  }

  private static Slice origin(int phase, long requests) {
    return new Slice(
        phase,
        SeriesKey.ORIGIN,
        new Tally()
            .add(Counters.ORIGIN_REPORTS, 1)
            .add(Counters.ORIGIN_REQUESTS, requests)
            .add(Counters.ORIGIN_BYTES, 199 * requests));
  }

  private FinishedRun run() {
    return new FinishedRun(
        made.plan,
        Instant.EPOCH,
        Timeline.of(made.plan.phases()),
        List.of(MadeUpTotals.node()),
        made.totals,
        null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max < 1s | 900
          max{phase=calm} < 1s | 300
          max{phase=warmup} < 1s | 2000
          max{phase=calm, target=a:1} < 1s | 100
          web.get.max{status:206} < 1s | 300
          min{name=a, b} < 1s | 300
          first_byte.p50{status=2xx,phase=peak} < 1s | 890
          max{status=404} < 1s |
          throughput{phase=calm} > 1/s | 200
          completed{status=206} > 1% | 0.2
          errors{status=503,phase=peak} < 1% | 0.025
          errors{status=404} = 0 | 0
          status.5xx = 0 | 5
          web.status.206 < 1% | 0.2
          connect.max < 1s | 70
          connect.max{phase=peak} < 1s |
          tls.full_handshakes = 0 | 4
          read_rate > 1Gbit/s | 8000000
          offload > 1% | 0.9
          offload{phase=calm} > 1% | 1
          byte_offload > 1% | 0.8
          origin.requests = 0 | 100
          origin.bytes < 1KB | 19900
          """)
  void aThresholdIsJudgedOnWhatItNames(String threshold, Double value) {
    assertThat(new ThresholdJudge(run()).judge(Threshold.parse(threshold)).value())
        .isEqualTo(value);
  }

  @Test
  void theOriginIsInTheTotalAndThePhasesAndInNoOtherPart() {
    RunResult result = RunResult.of(run());

    assertThat(result.origin()).isEqualTo(new OriginCounts(100, 19_900, 0));
    assertThat(result.phases())
        .extracting(phase -> phase.figures().offload())
        .containsExactly(0.0, 1.0, 0.5);
    assertThat(result.workloads()).extracting(RunResult.Part::name).containsExactly("web");
    assertThat(result.workloads().get(0).figures().offload()).isNull();
    assertThat(result.nodes().get(0).figures().offload()).isNull();
  }

  @Test
  void namesAndStatusesAreBreakdownsThatSurviveSaving() throws IOException {
    RunResult result = RunResult.of(run());

    assertThat(result.operations()).extracting(RunResult.Part::name).containsExactly("web.get");
    assertThat(result.requests())
        .extracting(RunResult.Part::name, part -> part.figures().scheduled())
        .containsExactly(tuple("a, b", 200L), tuple("home", 800L));
    assertThat(result.statuses())
        .extracting(RunResult.Part::name)
        .containsExactly("200", "206", "503");
    assertThat(Json.MAPPER.readValue(Json.pretty(result), RunResult.class)).isEqualTo(result);
    JsonNode total = Json.MAPPER.readTree(Json.pretty(result)).get("total");
    assertThat(total.get("read_bits_per_second").asDouble()).isEqualTo(8e6);
    assertThat(total.get("response_us").get("too_few_samples").toString())
        .isEqualTo("[\"p99\",\"p99.9\",\"p99.99\"]");
  }

  @Test
  void oneFailedCheckFailsARunUnlessAThresholdAllowsErrors() {
    for (String thresholds : List.of("", "errors < 1%")) {
      MadeUpTotals run = new MadeUpTotals(PLAN + "thresholds: [" + thresholds + "]");
      Slice slice = Replies.of(1, "a:1", "", 200, 999, 100, 0);
      slice
          .tally()
          .add(Counters.SCHEDULED, 1)
          .add(Counters.ERRORS, 1)
          .add(Counters.CHECKS_FAILED, 1);
      run.add(2, Health.FINE, slice);

      RunResult result =
          RunResult.of(
              new FinishedRun(
                  run.plan,
                  Instant.EPOCH,
                  Timeline.of(run.plan.phases()),
                  List.of(MadeUpTotals.node()),
                  run.totals,
                  null));

      assertThat(result.reasons())
          .isEqualTo(thresholds.isEmpty() ? List.of("1 reply failed a check.") : List.of());
    }
  }
}

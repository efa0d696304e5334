package dev.stampede.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.http.wire.HttpErrors;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunJudgeTest {
  private static final SeriesKey GET = new SeriesKey("web", "get", "127.0.0.1:1");

  private static RunResult judge(String thresholds, Tally measured, Health health) {
    List<Slice> slices = List.of(new Slice(0, GET, requests(0, 500)), new Slice(1, GET, measured));
    return judge(thresholds, List.of(new Sample(0, true, slices, List.of(), health)));
  }

  private static RunResult judge(String thresholds, List<Sample> samples) {
    Plan plan =
        new PlanBuilder(
                Yaml.parse(
                    """
        workloads: [{name: web, rate: 100/s, http: {url: '127.0.0.1:1'}}]
        phases: [{name: warm, duration: 1s, measured: false}, {name: main, duration: 10s}]
        thresholds: [%s]
        """
                        .formatted(thresholds),
                    "plan"),
                BindContext.NONE)
            .bind(Plan.class);
    Totals totals = new Totals(plan, 1);
    samples.forEach(sample -> totals.add(0, sample));
    return RunResult.of(
        new FinishedRun(
            plan,
            Instant.EPOCH,
            Timeline.of(plan.phases()),
            List.of(new Participant("a", "nio", 1, false)),
            totals,
            null));
  }

  private static Tally requests(long completed, long errors) {
    TimeRecorder times = new TimeRecorder();
    times.record(1_000, completed);
    return new Tally()
        .add(Counters.SCHEDULED, completed + errors)
        .add(Counters.COMPLETED, completed)
        .add(Counters.SERVED, completed)
        .add(Counters.ERRORS, errors)
        .add(HttpErrors.HTTP_5XX.counter(), errors)
        .add(Timing.RESPONSE, times.times());
  }

  private static Sample second(int index, int phase, long micros) {
    TimeRecorder times = new TimeRecorder();
    times.record(micros, 100);
    Slice slice = new Slice(phase, GET, new Tally().add(Timing.RESPONSE, times.times()));
    return new Sample(index, false, List.of(slice), List.of(), Health.FINE);
  }

  @Test
  void theFirstMeasuredSecondStandsApartInWhateverOrderReportsCome() {
    List<Sample> samples =
        List.of(second(0, 0, 7), second(2, 1, 100), second(1, 1, 900), second(3, 1, 200));

    RunResult.FirstSecond first = judge("", samples).firstSecond();

    assertThat(first.responseUs())
        .extracting(Latency::count, Latency::p99)
        .containsExactly(100L, 900L);
    assertThat(first.laterResponseUs())
        .extracting(Latency::count, Latency::max)
        .containsExactly(200L, 200L);
    assertThat(judge("", List.of(second(1, 1, 900))).firstSecond()).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "'',990,10,PASSED",
    "'',989,11,FAILED",
    "'',0,0,FAILED",
    "errors < 5%,960,40,PASSED",
    "errors < 100%,0,9,FAILED",
    "errors < 3,997,3,FAILED",
    "p99 < 2ms,100,0,PASSED",
    "web.get.p99 < 1ms,100,0,FAILED",
    "get.max <= 1ms,100,0,PASSED",
    "throughput >= 10/s,100,0,PASSED",
    "throughput > 10/s,100,0,FAILED",
    "hit_ratio < 100%,100,0,FAILED",
    "service.p50 < 1h,100,0,FAILED"
  })
  void onlyMeasuredPhasesAreJudgedAndNoDataIsNeverAPass(
      String threshold, long completed, long errors, Verdict verdict) {
    RunResult result = judge(threshold, requests(completed, errors), Health.FINE);

    assertThat(result.verdict()).isEqualTo(verdict);
    assertThat(result.reasons().isEmpty()).isEqualTo(verdict == Verdict.PASSED);
  }

  @ParameterizedTest
  @CsvSource({
    // Most were never sent, or never answered; or all were served in the end, behind a queue.
    "200,800,0,1,served 20/s of 100/s asked",
    "400,0,600,1,served 40/s of 100/s asked",
    "500,0,0,2500,served 50/s of 100/s asked",
    // Chance, and a target that is only far away.
    "998,2,0,1,",
    "900,0,0,1,"
  })
  void anOverloadIsStatedAndKeepsTheVerdict(
      long served, long unsent, long unfinished, long medianMillis, String expected) {
    TimeRecorder queued = new TimeRecorder();
    queued.record(medianMillis * 1_000, 2 * served);
    Tally tally =
        requests(served, 0)
            .add(Counters.SCHEDULED, unsent + unfinished)
            .add(Counters.UNSENT, unsent)
            .add(Counters.UNFINISHED, unfinished)
            .add(Timing.RESPONSE, queued.times())
            .add(Timing.SEND_LAG, queued.times())
            .add(Timing.SEND_LAG, requests(1, 0).times(Timing.RESPONSE));

    RunResult result = judge("", tally, Health.FINE);

    assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
    assertThat(result.overloads().stream().map(Overload::describe))
        .isEqualTo(Stream.ofNullable(expected).toList());
  }

  @Test
  void oneWrongValueFailsARun() {
    assertThat(
            judge("", requests(1_000_000, 0).add(Counters.VERIFY_FAILED, 1), Health.FINE).reasons())
        .containsExactly("1 reply failed verification.");
  }

  @ParameterizedTest
  @CsvSource({
    "0,3,0,garbage collection",
    "0,0,3,cgroup",
    "1,0,0,short of CPU",
    "0,0,0,blocked or paused"
  })
  void aLateGeneratorIsInvalidWhateverTheThresholdsSay(
      double busy, double gc, double throttled, String cause) {
    RunResult result =
        judge(
            "p99 < 1us",
            requests(1_000, 0).add(Counters.LATE, 11),
            new Health(busy, 0, gc, throttled));

    assertThat(result.verdict()).isEqualTo(Verdict.INVALID);
    assertThat(result.reasons().get(0)).contains("1.1%", cause);
  }

  @Test
  void unsentAndLateAreSharesOfAllArrivalsWhenARequestStandsForSeveral() {
    Tally tally =
        requests(490, 0)
            .add(Counters.ABSORBED, 490 * 19)
            .add(Counters.SCHEDULED, 200)
            .add(Counters.UNSENT, 200);

    assertThat(judge("", tally, Health.FINE).notes())
        .anyMatch(note -> note.startsWith("2.0% of requests were never sent"));
    assertThat(judge("unsent < 3%", tally, Health.FINE).thresholds().get(0).value())
        .isEqualTo(0.02);
    assertThat(judge("", tally.add(Counters.LATE, 300), Health.FINE).reasons())
        .anyMatch(reason -> reason.contains("made 3.0% of the requests"));
  }

  @Test
  void runningOutOfPortsIsTheGeneratorsFaultAndNotTheTargets() {
    Tally tally =
        requests(900, 0)
            .add(Counters.SCHEDULED, 100)
            .add(Counters.ERRORS, 100)
            .add(ErrorKind.NO_PORTS.counter(), 100);

    RunResult result = judge("", tally, Health.FINE);

    assertThat(result.verdict()).isEqualTo(Verdict.INVALID);
    assertThat(result.reasons())
        .singleElement()
        .asString()
        .contains("generator itself", "no_ports");
  }
}

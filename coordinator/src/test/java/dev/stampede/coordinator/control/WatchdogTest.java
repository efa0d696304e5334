package dev.stampede.coordinator.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.http.wire.HttpErrors;
import dev.stampede.plan.Plan;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchdogTest {
  private static final String PLAN =
      """
      down_timeout: 3s
      workloads: [{name: web, http: {url: 'http://127.0.0.1:9/'}}]
      phases: [{duration: 10s}]
      """;
  private static final Tally ANSWERS = new Tally().add(Counters.COMPLETED, 100);
  private static final Tally NO_CONNECTION =
      new Tally().add(Counters.ERRORS, 1).add(ErrorKind.CONNECT_TIMEOUT.counter(), 1);

  private Watchdog watchdog =
      new Watchdog(Binder.bind(Plan.class, Yaml.parse(PLAN, "test"), BindContext.NONE));
  private int index;

  @Test
  void aFailedConnectInTheDrainDoesNotAbortARunWhoseTargetAnswered() {
    assertThat(after(ANSWERS, false)).isEmpty();
    assertThat(after(NO_CONNECTION, true)).isEmpty();
  }

  @Test
  void aTargetThatNeverAnsweredIsDownHoweverShortTheRun() {
    assertThat(after(NO_CONNECTION, true)).hasValue(Stop.TARGET_DOWN);
  }

  @Test
  void aTargetThatAnsweredIsDownAfterTheTimeout() {
    assertThat(after(ANSWERS, false)).isEmpty();
    assertThat(after(NO_CONNECTION, false)).isEmpty();
    assertThat(after(NO_CONNECTION, false)).isEmpty();
    assertThat(after(NO_CONNECTION, true)).hasValue(Stop.TARGET_DOWN);
  }

  @ParameterizedTest
  @CsvSource({
    "'successes: 10',true",
    "'successes: 10, duration: 1h',false",
    "'successes: 10, requests: 5000',false",
    "'successes: 10, errors: 5000',false",
    "'successes: 1000000000000000',false"
  })
  void aGoalThatErrorsCannotReachIsGivenUpAfterTenSecondsOfThem(String goal, boolean givenUp) {
    String text = PLAN.replace("duration: 10s", goal);
    watchdog = new Watchdog(Binder.bind(Plan.class, Yaml.parse(text, "test"), BindContext.NONE));
    Tally refusals =
        new Tally()
            .add(Counters.ERRORS, 100)
            .add(HttpErrors.HTTP_5XX.counter(), 100)
            .add(Counters.BYTES_READ, 1);

    for (int second = 0; second < 19; second++) {
      assertThat(after(second == 9 ? ANSWERS : refusals, false)).isEmpty();
    }
    assertThat(after(refusals, false)).isEqualTo(Optional.of(Stop.ERRORS).filter(stop -> givenUp));
  }

  private Optional<Stop> after(Tally tally, boolean last) {
    Slice slice = new Slice(0, new SeriesKey("web", "", ""), tally);
    return watchdog
        .inspect(new Sample(index++, last, List.of(slice), List.of(), Health.FINE))
        .map(StopReason::stop);
  }
}

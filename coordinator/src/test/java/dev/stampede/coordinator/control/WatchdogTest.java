package dev.stampede.coordinator.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.coordinator.result.Ending;
import dev.stampede.coordinator.result.Stop;
import dev.stampede.document.Binder;
import dev.stampede.document.Surroundings;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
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

  private final Watchdog watchdog =
      new Watchdog(Binder.bind(Plan.class, Yaml.parse(PLAN, "test"), Surroundings.NONE));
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

  private Optional<Stop> after(Tally tally, boolean last) {
    Slice slice = new Slice(0, new SeriesKey("web", "", ""), tally);
    return watchdog
        .inspect(new Sample(index++, last, List.of(slice), List.of(), Health.FINE))
        .map(Ending::stop);
  }
}

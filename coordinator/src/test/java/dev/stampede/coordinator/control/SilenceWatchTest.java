package dev.stampede.coordinator.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.results.RunEvents;
import dev.stampede.stats.Health;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests are recorded as a loop would record them, and merged as the coordinator merges them. */
class SilenceWatchTest {
  private static final long MILLI = 1_000_000;

  private record Event(
      int loop, String target, long sentMillis, long endMillis, boolean answered) {}

  private final List<Event> events = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"5000,3000,10000", "200,3300,3800", "50,1020,1120", "1000,0,4000"})
  void aFreezePastTheTimeoutIsFoundToWithinASlot(long timeout, long from, long to) {
    answers(0, "a", 0, from);
    for (long sent = from; sent + timeout < to; sent += timeout) {
      events.add(new Event(0, "a", sent, sent + timeout, false));
    }
    answers(0, "a", to, to + 1_000);
    answers(0, "b", 0, to + 1_000);

    assertThat(silences(timeout))
        .singleElement()
        .satisfies(
            silence -> {
              assertThat(silence.target()).isEqualTo("a");
              assertThat(silence.fromSeconds()).isCloseTo(from / 1e3, within(0.02));
              assertThat(silence.toSeconds()).isCloseTo(to / 1e3, within(0.02));
              assertThat(silence.pastTimeout()).isTrue();
            });
  }

  @Test
  void aRequestThatIsLostWhileAnotherLoopGetsAnswersIsNoSilence() {
    events.add(new Event(0, "a", 1_000, 6_000, false));
    answers(1, "a", 0, 8_000);

    assertThat(silences(5_000)).isEmpty();
  }

  @Test
  void refusalsCountFromTheFirstAndNotFromTheLastAnswer() {
    answers(0, "a", 0, 100);
    LongStream.range(90, 130).forEach(n -> events.add(new Event(0, "a", n * 100, n * 100, false)));
    answers(0, "a", 13_000, 13_100);

    assertThat(silences(5_000)).isEmpty();
    assertThat(silences(3_000)).extracting(RunEvents.Silence::fromSeconds).containsExactly(9.0);
  }

  @Test
  void aSilenceThatTheEndCutsShortIsToldApart() {
    answers(0, "a", 0, 3_000);
    events.add(new Event(0, "a", 3_000, 12_000, false));

    assertThat(silences(30_000)).extracting(RunEvents.Silence::pastTimeout).containsExactly(false);
  }

  private void answers(int loop, String target, long from, long to) {
    for (long at = from; at < to; at += 2) {
      events.add(new Event(loop, target, at, at, true));
    }
  }

  private List<RunEvents.Silence> silences(long timeoutMillis) {
    String text = "{workloads: [{timeout: %dms, http: {url: 'a:1'}}], phases: [{duration: 1min}]}";
    SilenceWatch watch =
        new SilenceWatch(
            new PlanBuilder(Yaml.parse(text.formatted(timeoutMillis), "plan"), BindContext.NONE)
                .bind(Plan.class));
    List<Meter> loops = List.of(new Meter("main", 1), new Meter("main", 1));
    events.sort(Comparator.comparingLong(Event::endMillis));
    for (int second = 0; second < 20; second++) {
      for (Event event : events) {
        Series series = loops.get(event.loop).series("get", event.target);
        boolean now = event.endMillis / 1_000 == second;
        if (now && event.answered) {
          series.answered(event.endMillis * MILLI);
        } else if (now) {
          series.unanswered(event.sentMillis * MILLI, event.endMillis * MILLI);
        }
      }
      int index = second;
      watch.inspect(
          Sample.merge(
              index,
              false,
              loops.stream()
                  .map(
                      loop ->
                          new Sample(
                              index,
                              false,
                              List.of(),
                              List.of(),
                              Health.FINE,
                              List.of(),
                              loop.swapActivity()))
                  .toList()));
    }
    return watch.finish();
  }
}

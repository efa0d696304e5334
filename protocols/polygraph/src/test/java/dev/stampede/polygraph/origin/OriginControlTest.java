package dev.stampede.polygraph.origin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.world.OriginBandwidth;
import dev.stampede.polygraph.world.OriginConditions;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An origin's counts, and the conditions that change while it runs. */
class OriginControlTest {
  private static final long SECOND = 1_000_000_000L;

  private static OriginConditions conditions(String fields) {
    return SocketlessOrigin.bind(OriginConditions.class, fields);
  }

  @Test
  void statsCountWhatWasSentAndNotThemselves() {
    SocketlessOrigin origin = new SocketlessOrigin("gzip: true");
    int bytes =
        origin.get("/bytes/200000", "").body().length()
            + origin.get("/bytes/5000", "Accept-Encoding: gzip").body().length()
            + origin.get("/bytes/5000", "Range: bytes=-7").body().length();
    origin.get("/", "If-None-Match: *");
    origin.get("/stats", "");

    assertThat(origin.get("/stats?x", "").body())
        .isEqualToIgnoringWhitespace(
            "{\"requests\": 4, \"bytes\": " + bytes + ", \"not_modified\": 1, \"errors\": 0}");
  }

  @Test
  void aChangeHoldsFromTheNextRequestAndLeavesTheOtherFields() {
    OriginControl control = OriginControl.standalone(conditions("error_status: 502"));
    SocketlessOrigin origin = new SocketlessOrigin("", control);
    assertThat(origin.get("/", "").status()).isEqualTo(200);

    control.change(conditions("errors: 25%"));

    long failed =
        Stream.generate(() -> origin.get("/", "").status())
            .limit(1_000)
            .filter(status -> status == 502)
            .count();
    // Three standard deviations of the binomial distribution.
    assertThat(failed).isBetween(209L, 291L);
    assertThat(control.counts().totals()).containsEntry("errors", failed);
  }

  @Test
  void aRequestBelongsToThePhaseThatItsClientNamesOrElseToTheOneUnderWay() {
    OriginControl control =
        OriginControl.inRun(List.of(OriginConditions.NONE, conditions("errors: 100%")), 1);
    SocketlessOrigin origin = new SocketlessOrigin("", control);
    origin.get("/stats", "");
    control.follow(
        System.nanoTime() - 2 * SECOND,
        new Timeline(List.of(new Timeline.Span(0, SECOND), new Timeline.Span(SECOND, 2 * SECOND))));

    assertThat(
            Stream.of("X-Phase: 0", "", "X-Phase: 2", "X-Phase: -1")
                .map(header -> origin.get("/bytes/9", header).status()))
        .containsExactly(200, 503, 503, 503);

    List<Tally> counts = control.counts().swap();
    assertThat(counts.get(0).counters())
        .isEqualTo(Map.of("origin.before_start", 1L, "origin.requests", 1L, "origin.bytes", 9L));
    assertThat(counts.get(1).counters())
        .containsEntry("origin.requests", 3L)
        .containsEntry("origin.errors", 3L);
    assertThat(control.counts().swap()).allMatch(tally -> tally.counters().isEmpty());
    assertThat(control.counts().requestsIfIdle()).hasValue(5);
  }

  @Test
  void aRequestWhoseClientLeavesDuringTheDelayIsCounted() {
    OriginControl control = OriginControl.standalone(conditions("delay: 1h"));

    assertThat(new SocketlessOrigin("", control).get("/", "").text()).isEmpty();

    assertThat(control.counts().totals()).containsEntry("requests", 1L).containsEntry("bytes", 0L);
    assertThat(control.counts().requestsIfIdle()).hasValue(1);
  }

  @Test
  void repliesShareTheLinkAndAnIdleOneSavesUpNoMoreThanATurn() {
    BandwidthLimit link = new BandwidthLimit();
    OriginBandwidth megabytePerSecond = OriginBandwidth.parse("8Mbit/s");

    assertThat(link.reserve(megabytePerSecond, 500_000, 0)).isEqualTo(SECOND / 2);
    assertThat(link.reserve(megabytePerSecond, 500_000, 0)).isEqualTo(SECOND);
    assertThat(link.reserve(megabytePerSecond, 1_010_000, 60 * SECOND)).isEqualTo(61 * SECOND);
    assertThat(link.reserve(OriginBandwidth.parse("80Mbit/s"), 1_000_000, 60 * SECOND))
        .isEqualTo(60 * SECOND + SECOND / 10);
  }

  @ParameterizedTest
  @CsvSource({
    "100Mbit/s, 1e8",
    "1.5 gbps, 1.5e9",
    "10MB/s, 83886080",
    "10Mb/s, 1e7",
    "1001bit/s, 1001",
    "500B/s, 4000",
    "unlimited, Infinity"
  })
  void bandwidthsAreReadAndWrittenBack(String text, double bits) {
    assertThat(OriginBandwidth.parse(text))
        .isEqualTo(new OriginBandwidth(bits))
        .isEqualTo(OriginBandwidth.parse(new OriginBandwidth(bits).toString()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          listen: ':0'                                      |                     | needs the port
          listen: [':1', ':1']                              |                     | given twice
          listen: ':1', ttl: 1500ms                         |                     | whole seconds
          listen: ':1', ttl: 1s, cache_control: public      |                     | the whole header
          listen: ':1', cache_control: "a\\r\\nX: b"        |                     | between commas
          listen: ':1', cache_control: public max-age=1     |                     | between commas
          listen: ':1', cache_control: max-age=1min         |                     | whole number of seconds
          listen: ':1', bandwidth: 100                      |                     | not a bandwidth
          listen: ':1', bandwidth: 0Mbit/s                  |                     | at least 1kbit/s
          listen: ':1', error_status: 404                   |                     | 500
          listen: ':1'                                      | delay: none         | changes nothing
                                                            | errors: 1%          | an origin section
          """)
  void aPlanThatCannotBeServedIsRefused(String origin, String change, String cause) {
    String plan =
        "workloads: {http: {url: '127.0.0.1:1'}}, phases: {duration: 1s"
            + (change == null ? "}" : ", origin: {" + change + "}}")
            + (origin == null ? "" : ", origin: {" + origin + "}");

    assertThatThrownBy(() -> SocketlessOrigin.bind(Plan.class, plan))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}

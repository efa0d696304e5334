package dev.stampede.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.MadeUpRun;
import dev.stampede.stats.Counters;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheSummaryTest {
  private static final String PLAN =
      """
      workloads: [{name: web, rate: 100/s, http: {url: "http://127.0.0.1:1/"}}]
      phases: [{duration: 10s, until: hit_ratio level}]
      """;

  @TempDir Path directory;

  private static Slice replies(String outcome, String counter, int count, long micros, long bytes) {
    Tally tally =
        MadeUpRun.served(count, micros)
            .add(counter, count)
            .add(outcome + "_bytes", bytes)
            .add(Counters.BODY_BYTES, bytes)
            .add("status.200", count)
            .add(Timing.FIRST_BYTE, MadeUpRun.times(count, micros / 2))
            .add(Timing.NET_RESPONSE, MadeUpRun.times(count, micros / 2));
    return new Slice(
        0,
        new SeriesKey("web", SeriesKey.labelled("get/" + outcome, 200, "home\u001b[2J"), "a:1"),
        tally);
  }

  @Test
  void aRunThatIsReadFromItsLogsHasItsOffloadFirstBytesAndOwnLag() throws IOException {
    Tally origin =
        new Tally()
            .add(Counters.ORIGIN_REPORTS, 1)
            .add(Counters.ORIGIN_REQUESTS, 25)
            .add(Counters.ORIGIN_NOT_MODIFIED, 5)
            .add(Counters.ORIGIN_BYTES, 2_048);
    List<Slice> second =
        List.of(
            replies("hit", Counters.HITS, 80, 200, 3_072),
            replies("miss", Counters.MISSES, 20, 1_800, 1_024),
            new Slice(0, SeriesKey.ORIGIN, origin));

    assertThat(Summary.of(MadeUpRun.save(directory, PLAN, index -> second)))
        .containsPattern("(?m)^web.hit +800 .*\\n  first byte +100us ")
        .containsPattern("(?m)^web.miss +200 .*\\n  first byte +900us +900us +~900us ")
        .containsPattern("(?m)^request home \\[2J +1,000 ")
        .contains(
            "Own lag    50% of the p99 is the generator's own lag, and without it the p99 is 900us.",
            "95% bounds p50 200us to 200us, p99 1.80ms to 1.80ms\n",
            "hit_ratio level +- 1% in phase main was not met in 10 s",
            "Hit ratio  80.0% measured, 75.0% by bytes\n",
            "Offload    75.0% of requests, 50.0% of bytes; the origin had 250 requests (50 not modified) and sent 20");
  }

  @Test
  void failuresStandBesideAHitRatioOfAHundredPercent() throws IOException {
    Tally down = new Tally().add(Counters.SCHEDULED, 25).add(Counters.ERRORS, 25);
    List<Slice> second =
        List.of(
            new Slice(
                0,
                new SeriesKey("web", "get", "a:1"),
                MadeUpRun.served(75, 200).add(Counters.HITS, 75)),
            new Slice(0, new SeriesKey("web", "get", "b:1"), down));

    assertThat(Summary.of(MadeUpRun.save(directory, PLAN, index -> second)))
        .contains("Hit ratio  100.0% measured; but 25.0% of requests failed")
        .doesNotContain("Offload");
  }

  @Test
  void missesRangesAndAnOffloadBelowZeroAreExplainedInWords() throws IOException {
    Tally origin =
        new Tally()
            .add(Counters.ORIGIN_REPORTS, 1)
            .add(Counters.ORIGIN_REQUESTS, 20)
            .add(Counters.ORIGIN_BYTES, 3_072);
    Slice misses = replies("miss", Counters.MISSES, 20, 1_800, 1_024);
    misses.tally().add("avoidable_misses", 3).add("ranges_served", 20).add("goaways", 1);
    List<Slice> second = List.of(misses, new Slice(0, SeriesKey.ORIGIN, origin));

    assertThat(Summary.of(MadeUpRun.save(directory, PLAN, index -> second)))
        .contains(
            "Misses     30 would have hit in an unlimited cache",
            "Ranges     200 served with 206\n",
            "HTTP/2     10 of the connections ended with the server's GOAWAY\n",
            "-200.0% of bytes",
            "Below 0, the cache fetched more than it served")
        .doesNotContain("Checks");
  }
}

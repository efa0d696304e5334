package dev.stampede.http.hits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Metric;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LookupsTest {
  @Test
  void aRatioIsGivenOnlyWhileItIsRightToOnePoint() {
    Tally tally = marked(90, 9).add(UnjudgedReason.UNKNOWN_VALUE.counter(), 1);

    assertThat(ratio(tally)).hasValue(90 / 99.0);
    assertThat(ratio(tally.add(UnjudgedReason.UNKNOWN_VALUE.counter(), 1))).isEmpty();
  }

  @Test
  void unmarkedRepliesAreMissesOnlyWhereNoMarkSaysMiss() {
    assertThat(ratio(marked(10, 0).add(unmarked(90)))).hasValue(0.1);
    assertThat(ratio(marked(10, 10).add(unmarked(80)))).isEmpty();
    assertThat(ratio(unmarked(100))).isEmpty();
    assertThat(ratio(marked(10, 0).add(UnjudgedReason.NO_MARK_FROM_NGINX.counter(), 90))).isEmpty();
  }

  @Test
  void oneNodesMissShowsThatAnothersAgesAreHits() {
    Tally young = new Tally().add("judged_by.age", 75).add(UnjudgedReason.YOUNG_AGE.counter(), 75);

    assertThat(ratio(young)).isEmpty();
    assertThat(ratio(young.add(unmarked(25)))).hasValue(0.75);
  }

  @Test
  void aPlainWebServerLeavesMemcachedsRatioInTheTotal() {
    assertThat(ratio(unmarked(500).add(Counters.HITS, 3).add(Counters.MISSES, 1))).hasValue(0.75);
  }

  private static Tally marked(long hits, long misses) {
    return new Tally()
        .add(Counters.HITS, hits)
        .add(Counters.MISSES, misses)
        .add("judged_by.x_cache", hits + misses);
  }

  private static Tally unmarked(long replies) {
    return new Tally()
        .add("judged_by.none", replies)
        .add(UnjudgedReason.NO_MARK.counter(), replies);
  }

  private static OptionalDouble ratio(Tally tally) {
    return new Metric.HitRatio(HitKind.HIT_RATIO)
        .of(Slice.sum(Stream.of(new Slice(0, new SeriesKey("web", "get", "cache"), tally))), 1);
  }
}

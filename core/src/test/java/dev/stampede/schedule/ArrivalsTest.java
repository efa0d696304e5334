package dev.stampede.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.plan.Arrival;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ArrivalsTest {
  @Test
  void etcGapsKeepTheRate() {
    Arrivals arrivals = new Arrivals(Arrival.ETC, new SplittableRandom(1), 0);
    arrivals.follow(0, Long.MAX_VALUE, instant -> 1_000, true);
    for (int i = 1; i < 50_000; i++) {
      arrivals.advance();
    }

    assertThat(arrivals.next() / 50e9).isCloseTo(1, within(0.02));
  }

  private static final long SECOND = 1_000_000_000L;

  private static List<Long> take(Arrivals arrivals) {
    List<Long> instants = new ArrayList<>();
    for (; arrivals.next() != Timeline.NEVER; arrivals.advance()) {
      instants.add(arrivals.next());
    }
    return instants;
  }

  @Property(seed = "1", tries = 50)
  void evenStreamsInterleaveIntoExactlyTheRate(
      @ForAll @IntRange(min = 1, max = 8) int shards,
      @ForAll @IntRange(min = 1, max = 3_000) int rate) {
    List<Long> all = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      Arrivals arrivals =
          new Arrivals(Arrival.EVEN, new SplittableRandom(1), shard / (double) shards);
      arrivals.follow(0, 2 * SECOND, instant -> rate / (double) shards, true);
      all.addAll(take(arrivals));
    }
    Collections.sort(all);

    assertThat(all).hasSize(2 * rate);
    assertThat(
            IntStream.range(1, all.size())
                .mapToLong(i -> Math.abs(all.get(i) - all.get(i - 1) - SECOND / rate))
                .max()
                .orElseThrow())
        .isLessThan(5);
  }

  @Test
  void poissonGapsAreExponential() {
    Arrivals arrivals = new Arrivals(Arrival.POISSON, new SplittableRandom(7), 0);
    arrivals.follow(0, 100 * SECOND, instant -> 1_000, true);
    List<Long> instants = take(arrivals);

    assertThat(instants.size()).isCloseTo(100_000, within(1_000));
    for (double millis : new double[] {0.1, 1, 3}) {
      long longer =
          IntStream.range(1, instants.size())
              .filter(i -> instants.get(i) - instants.get(i - 1) > millis * 1e6)
              .count();
      assertThat(longer / (double) instants.size()).isCloseTo(Math.exp(-millis), within(0.005));
    }
  }

  @Test
  void aRampFromZeroSendsTheAreaUnderIt() {
    Arrivals arrivals = new Arrivals(Arrival.EVEN, new SplittableRandom(1), 0);
    arrivals.follow(0, 10 * SECOND, instant -> 1_000.0 * instant / (10 * SECOND), false);
    List<Long> instants = take(arrivals);

    assertThat(instants).hasSize(5_000);
    assertThat(instants.stream().filter(instant -> instant < 5 * SECOND)).hasSize(1_250);
  }

  @Test
  void aSlowRateCarriesOverShortPhases() {
    Arrivals arrivals = new Arrivals(Arrival.EVEN, new SplittableRandom(1), 0);
    int sent = 0;
    for (long phase = 0; phase < 30; phase++) {
      arrivals.follow(phase * SECOND, (phase + 1) * SECOND, instant -> 0.1, true);
      sent += take(arrivals).size();
    }

    assertThat(sent).isEqualTo(3);
  }

  @Property(seed = "2")
  void everyClientIsDealtOutOnceAtAnyPopulation(
      @ForAll @IntRange(min = 1, max = 300) int clients,
      @ForAll @IntRange(min = 1, max = 7) int nodes,
      @ForAll @IntRange(min = 1, max = 5) int loops,
      @ForAll @DoubleRange(min = 0.01, max = 1) double factor) {
    List<ClientPartition> parts =
        IntStream.range(0, nodes * loops)
            .mapToObj(
                i -> ClientPartition.all(clients).part(i / loops, nodes).part(i % loops, loops))
            .toList();

    assertThat(
            parts.stream()
                .flatMapToInt(part -> IntStream.range(0, part.size()).map(part::client))
                .sorted()
                .toArray())
        .isEqualTo(IntStream.range(0, clients).toArray());
    assertThat(parts.stream().mapToInt(part -> part.active(factor)).sum())
        .isEqualTo(Math.max(1, Math.round(factor * clients)));
  }
}

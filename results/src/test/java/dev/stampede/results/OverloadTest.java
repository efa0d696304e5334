package dev.stampede.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the finding to a simulated server of known capacity, with Poisson arrivals. */
class OverloadTest {
  private static final int SEEDS = 8;
  private static final double DRAIN_SECONDS = 2;

  /** What a reply takes apart from the server's queue, in seconds. */
  enum Delay {
    NONE(random -> 0),
    FAR(random -> 0.5),
    PAST_THE_DRAIN(random -> 3),
    LONG_TAIL(random -> random.nextExponential()),
    MOSTLY_MISSES(random -> random.nextDouble() < 0.6 ? 0.8 : 0),
    BELL(random -> Math.max(0, random.nextGaussian(1, 0.3))),
    EVEN(random -> random.nextDouble());

    @SuppressWarnings("ImmutableEnumChecker")
    final ToDoubleFunction<SplittableRandom> seconds;

    Delay(ToDoubleFunction<SplittableRandom> seconds) {
      this.seconds = seconds;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 200, 16, duration: 5s",
    "1000, 200, 10000, duration: 5s",
    "1000, 200, 16, requests: 1000",
    "1000, 200, 500, requests: 1000",
    "1000, 200, 10000, requests: 1000",
    "1000, 850, 16, duration: 5s",
    "1000, 800, 10000, duration: 5s",
    "1000, 800, 16, requests: 5000",
    "50, 20, 1, duration: 3s"
  })
  void aServerBelowTheRateIsFoundWithItsCapacity(int rate, int capacity, int clients, String goal) {
    for (int seed = 0; seed < SEEDS; seed++) {
      assertThat(run(rate, capacity, clients, Delay.NONE, goal, seed))
          .as("seed %d", seed)
          .singleElement()
          .satisfies(found -> assertThat(found.served()).isCloseTo(capacity, withinPercentage(7)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "30, 50, 1, NONE, duration: 3s",
    "5, 50, 1, NONE, duration: 1s",
    "20, 1000, 1000, NONE, requests: 10",
    "200, 10000, 1000, FAR, duration: 2s",
    "200, 10000, 1000, FAR, requests: 200",
    "200, 10000, 1000, PAST_THE_DRAIN, duration: 10s",
    "500, 10000, 5000, LONG_TAIL, duration: 5s",
    "200, 10000, 1000, LONG_TAIL, requests: 1000",
    "200, 10000, 1000, MOSTLY_MISSES, duration: 3s",
    "200, 10000, 1000, MOSTLY_MISSES, requests: 600",
    "200, 10000, 1000, BELL, duration: 5s",
    "2000, 100000, 5000, EVEN, duration: 3s"
  })
  void aServerThatKeepsUpIsNotOverloadedHoweverSlowItsReplies(
      int rate, int capacity, int clients, Delay delay, String goal) {
    for (int seed = 0; seed < SEEDS; seed++) {
      assertThat(run(rate, capacity, clients, delay, goal, seed)).as("seed %d", seed).isEmpty();
    }
  }

  private static List<Overload> run(
      int rate, int capacity, int clients, Delay delay, String goal, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int amount = Integer.parseInt(goal.replaceAll("\\D", ""));
    double end = goal.startsWith("duration") ? amount : Double.MAX_VALUE;
    int requests = goal.startsWith("requests") ? amount : Integer.MAX_VALUE;
    PriorityQueue<Double> freeAt = new PriorityQueue<>(Collections.nCopies(clients, 0.0));
    Tally tally = new Tally();
    Map<Timing, TimeRecorder> times = new EnumMap<>(Timing.class);
    BiConsumer<Timing, Double> time =
        (timing, seconds) ->
            times
                .computeIfAbsent(timing, unused -> new TimeRecorder())
                .record(Math.round(seconds * 1e6));
    double serverFreeAt = 0;
    double last = 0;
    for (double due = 0; due < end && requests-- > 0; due += random.nextExponential() / rate) {
      tally.add(Counters.SCHEDULED, 1);
      double sent = Math.max(due, freeAt.element());
      if (sent >= end) {
        tally.add(Counters.UNSENT, 1);
        time.accept(Timing.RESPONSE, end - due);
        continue;
      }
      serverFreeAt = Math.max(serverFreeAt, sent) + 1.0 / capacity;
      double answered = serverFreeAt + delay.seconds.applyAsDouble(random);
      freeAt.remove();
      freeAt.add(answered);
      last = Math.max(last, answered);
      boolean completed = answered < end + DRAIN_SECONDS;
      tally
          .add(completed ? Counters.COMPLETED : Counters.UNFINISHED, 1)
          .add(Counters.SERVED, answered < end ? 1 : 0);
      time.accept(Timing.SEND_LAG, sent - due);
      time.accept(Timing.RESPONSE, Math.min(answered, end + DRAIN_SECONDS) - due);
      if (completed) {
        time.accept(Timing.SERVICE, answered - sent);
      }
    }
    times.forEach((timing, each) -> tally.add(timing, each.times()));
    MadeUpTotals run =
        new MadeUpTotals(
            "{workloads: [{name: web, rate: %d/s, http: {url: '127.0.0.1:1'}}], phases: [{%s}]}"
                .formatted(rate, goal));
    run.add(0, Health.FINE, new Slice(0, new SeriesKey("web", "get", "127.0.0.1:1"), tally));
    return Overload.allOf(run.finished(goal.startsWith("duration") ? end : last));
  }
}

package dev.stampede.polygraph.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectStreamTest {
  private record Seen(long id, int type, boolean cachable, boolean repeat, int shard) {}

  private static List<Seen> run(String yaml, int shards, int requests) {
    TrafficModel model = Models.of(yaml);
    List<ObjectStream> streams =
        IntStream.range(0, shards).mapToObj(shard -> Models.stream(model, shard, shards)).toList();
    SplittableRandom random = new SplittableRandom(7);
    ObjectChoice visit = new ObjectChoice();
    List<Seen> seen = new ArrayList<>();
    for (int i = 0; i < requests; i++) {
      ObjectStream stream = streams.get(i % shards);
      stream.next(random, visit);
      stream.settle(visit);
      WebObject object = visit.object();
      seen.add(new Seen(object.id(), object.type(), object.cachable(), visit.repeat(), i % shards));
      if (i % 500 == 499) {
        long[] counts = streams.stream().mapToLong(ObjectStream::settled).toArray();
        streams.forEach(each -> each.learn(counts));
      }
    }
    return seen;
  }

  private static List<Long> ids(List<Seen> seen) {
    return seen.stream().map(Seen::id).toList();
  }

  private static double share(List<Seen> seen, java.util.function.Predicate<Seen> test) {
    return seen.stream().filter(test).count() / (double) seen.size();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | popularity: {model: zipf}",
        "3 | popularity: {model: uniform}",
        "16 | popularity: {skew: 2, working_set: 2000}",
        "2 | popularity: {working_set: 1000, hot_set: {size: 1%, probability: 50%}}",
        "3 | locality: {distance: 'logn(200,100)'}",
        "3 | world: {order: {number: 5, objects: 1000}}"
      })
  void anIdealCacheGetsTheOfferedRatio(int shards, String more) {
    List<Seen> seen =
        run("{hit_ratio: 55%, contents: {cachable: 80%}, " + more + "}", shards, 60_000);
    Set<Long> cache = new HashSet<>();
    Set<Long> requested = new HashSet<>();

    assertThat(share(seen, visit -> visit.cachable && !cache.add(visit.id)))
        .isCloseTo(0.55, within(0.01));
    assertThat(share(seen, Seen::cachable)).isCloseTo(0.8, within(0.01));
    assertThat(share(seen, visit -> visit.repeat == !requested.add(visit.id))).isEqualTo(1);
  }

  @Test
  void shardsRepeatEachOthersObjects() {
    List<Seen> seen = run("{recurrence: 50%, popularity: {model: uniform}}", 3, 60_000);
    Map<Long, Integer> introducer = new HashMap<>();
    seen.forEach(visit -> introducer.putIfAbsent(visit.id, visit.shard));
    List<Seen> repeats = seen.stream().filter(Seen::repeat).toList();

    assertThat(share(repeats, visit -> introducer.get(visit.id) != visit.shard))
        .isCloseTo(2 / 3.0, within(0.03));
  }

  @Test
  void anObjectKeepsItsKindWhateverTheShardCount() {
    String model = "{contents: [{name: a, weight: 3, cachable: 50%}, {name: b, cachable: 90%}]}";
    Map<Long, Seen> alone = new HashMap<>();
    run(model, 1, 21_000).forEach(visit -> alone.put(visit.id, visit));
    List<Seen> shared = run(model, 7, 21_000);

    assertThat(share(shared, v -> alone.get(v.id).type == v.type)).isEqualTo(1);
    assertThat(share(shared, v -> alone.get(v.id).cachable == v.cachable)).isEqualTo(1);
    assertThat(share(shared, v -> v.type == 1 && v.cachable)).isCloseTo(0.225, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "1, 4"})
  void zipfRanksFollowTheFormula(double skew, int shards) {
    String model = "{recurrence: 1, world: {prefilled: 1000}, popularity: {skew: " + skew + "}}";
    List<Seen> seen = run(model, shards, 50_000);

    for (int rank : new int[] {4, 20, 100, 500}) {
      assertThat(share(seen, visit -> 1_001 - visit.id <= rank))
          .isCloseTo(Math.pow(Math.log(rank + 1) / Math.log(1_001), 1 / skew), within(0.01));
    }
  }

  @Test
  void uniformPopularityPassesAChiSquareTest() {
    long[] counts = new long[100];
    run("{recurrence: 1, world: {prefilled: 100}, popularity: {model: uniform}}", 2, 50_000)
        .forEach(visit -> counts[(int) visit.id - 1]++);

    // 148.2 is the 99.9th percentile for 99 degrees of freedom.
    assertThat(LongStream.of(counts).mapToDouble(n -> (n - 500.0) * (n - 500.0) / 500).sum())
        .isLessThan(148.2);
  }

  @Test
  void repeatsStayInTheWorkingSet() {
    long newest = 0;
    long oldestAge = 0;
    for (Seen visit :
        run("{recurrence: 50%, popularity: {model: uniform, working_set: 300}}", 1, 20_000)) {
      newest = Math.max(newest, visit.id);
      oldestAge = Math.max(oldestAge, newest - visit.id);
    }

    assertThat(oldestAge).isEqualTo(299);
  }

  @Test
  void aFrozenWorkingSetSlides() {
    ObjectStream stream =
        Models.stream(Models.of("{recurrence: 50%, popularity: {model: uniform}}"), 0, 1);
    SplittableRandom random = new SplittableRandom(1);
    ObjectChoice visit = new ObjectChoice();
    long frozen = 0;
    long oldestAge = 0;
    for (int i = 0; i < 10_000; i++) {
      if (i == 200) {
        stream.freezeWorkingSet();
        frozen = stream.settled();
      }
      stream.next(random, visit);
      stream.settle(visit);
      oldestAge = Math.max(oldestAge, stream.settled() - visit.object().id());
    }

    assertThat(oldestAge).isEqualTo(frozen - 1);
  }

  @Test
  void theHotSetDrawsItsShare() {
    Map<Long, Integer> counts = new HashMap<>();
    run(
            "{recurrence: 1, world: {prefilled: 5000}, popularity: {model: uniform,"
                + " working_set: 1000, hot_set: {size: 1%, probability: 30%}}}",
            1, 50_000)
        .forEach(visit -> counts.merge(visit.id, 1, Integer::sum));
    int topTen = counts.values().stream().sorted((a, b) -> b - a).limit(10).reduce(0, Integer::sum);

    assertThat(topTen / 50_000.0).isCloseTo(0.3 + 0.7 * 0.01, within(0.01));
    assertThat(counts.keySet()).allMatch(id -> id > 4_000);
  }

  private static List<Integer> reuseDistances(List<Seen> seen) {
    Map<Long, Integer> last = new HashMap<>();
    List<Integer> distances = new ArrayList<>();
    for (int i = 0; i < seen.size(); i++) {
      Integer before = last.put(seen.get(i).id, i);
      if (before != null && i > 5_000) {
        distances.add(i - before);
      }
    }
    return distances;
  }

  @ParameterizedTest
  @CsvSource({"1", "4"})
  void reuseDistancesFollowTheLocalityDistribution(int shards) {
    List<Integer> distances =
        reuseDistances(
            run(
                "{recurrence: 50%, popularity: {model: uniform},"
                    + " locality: {distance: exp(800)}}",
                shards, 80_000));

    for (int limit : new int[] {200, 800, 2_000}) {
      assertThat(distances.stream().filter(d -> d <= limit).count() / (double) distances.size())
          .isCloseTo(1 - Math.exp(-limit / 800.0), within(0.015));
    }
  }

  @Test
  void deltaBlursTheDistanceAndDepthLimitsIt() {
    String model = "{recurrence: 30%%, popularity: {model: uniform}, locality: {distance: 50, %s}}";
    List<Integer> sharp = reuseDistances(run(model.formatted("delta: 0"), 1, 20_000));
    List<Integer> blurred = reuseDistances(run(model.formatted("delta: 2"), 1, 20_000));
    List<Integer> shallow = reuseDistances(run(model.formatted("depth: 40"), 1, 20_000));

    assertThat(sharp).containsOnly(50);
    assertThat(blurred).contains(48, 49, 51, 52).allMatch(distance -> distance >= 48);
    assertThat(blurred.stream().mapToInt(d -> d).average()).hasValueCloseTo(50.0, within(1.0));
    assertThat(shallow.stream().filter(d -> d <= 55).count()).isLessThan(shallow.size() / 20);
  }

  @Test
  void ordersAskForTheSameSet() {
    String model = "{contents: {cachable: 70%%}, world: {order: {number: %d, objects: 500}}}";
    List<Long> natural = ids(run(model.formatted(1), 1, 500));
    List<Long> second = ids(run(model.formatted(2), 1, 500));

    assertThat(natural).isSorted();
    assertThat(second).isNotEqualTo(natural).containsExactlyInAnyOrderElementsOf(natural);
    assertThat(ids(run(model.formatted(3), 1, 500))).isNotEqualTo(second);
  }

  @Property(seed = "4", tries = 50)
  void aShuffleIsAPermutation(@ForAll @IntRange(min = 1, max = 600) int size, @ForAll long key) {
    assertThat(LongStream.range(0, size).map(i -> Shuffle.of(i, size, key)).sorted().toArray())
        .isEqualTo(LongStream.range(0, size).toArray());
  }

  @Test
  void prefilledObjectsAreThoseAnEarlierRunRequestedFirst() {
    String contents = "contents: {cachable: 60%}";
    List<Long> filled =
        ids(run("{" + contents + "}", 1, 400).stream().filter(Seen::cachable).limit(100).toList());
    List<Seen> later =
        run(
            "{recurrence: 1, world: {prefilled: 100}, popularity: {model: uniform}, "
                + contents
                + "}",
            3,
            5_000);

    assertThat(Set.copyOf(ids(later.stream().filter(Seen::cachable).toList())))
        .isEqualTo(Set.copyOf(filled));
  }

  @Test
  void aFullWorldOnlyRepeats() {
    assertThat(Set.copyOf(ids(run("{world: {capacity: 50}}", 3, 2_000)))).hasSize(50);
  }

  @Test
  void anOrderStaysInsideAFullWorld() {
    List<Long> ids = ids(run("{world: {capacity: 50, order: {number: 2}}}", 3, 2_000));

    assertThat(Set.copyOf(ids)).hasSize(50).allMatch(id -> id <= 50);
    assertThat(ids.subList(0, 50)).isNotEqualTo(ids.subList(0, 50).stream().sorted().toList());
  }

  @ParameterizedTest
  @CsvSource({"'popularity: {model: zipf}'", "'locality: {distance: exp(20)}'"})
  void anObjectIsNotRepeatedWhileItsFirstReplyIsAwaited(String more) {
    ObjectStream stream =
        Models.stream(Models.of("{recurrence: 50%, world: {prefilled: 5}, " + more + "}"), 0, 1);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 1_000; i++) {
      ObjectChoice unanswered = new ObjectChoice();
      stream.next(random, unanswered);
      assertThat(unanswered.repeat()).isEqualTo(unanswered.object().id() <= 5);
    }
  }

  @Test
  void repeatsAreMadeUpForAfterASlowStart() {
    ObjectStream stream = Models.stream(Models.of("{recurrence: 100%}"), 0, 1);
    SplittableRandom random = new SplittableRandom(1);
    List<ObjectChoice> waiting = Stream.generate(ObjectChoice::new).limit(200).toList();
    waiting.forEach(visit -> stream.next(random, visit));
    waiting.forEach(stream::settle);

    assertThat(waiting.subList(0, 129)).noneMatch(ObjectChoice::repeat);
    assertThat(waiting.subList(129, 200)).allMatch(ObjectChoice::repeat);
    ObjectChoice later = new ObjectChoice();
    int madeUp = 0;
    for (int i = 0; i < 200; i++) {
      stream.next(random, 0, true, later);
      madeUp += later.repeat() ? 1 : 0;
    }
    assertThat(madeUp).isEqualTo(128);
  }

  /** PolyMix-1's origin thinks for norm(3s, 1.5s). The second phase lasts as long as the first. */
  @ParameterizedTest
  @CsvSource({"20, 8, 80%", "2000, 3, 80%", "2000, 3, 60%"})
  void aSlowStartDoesNotRaiseTheNextPhasesRatio(int rate, int phaseSeconds, String cachable) {
    record Awaited(double until, ObjectChoice visit) {}
    TrafficModel model = Models.of("{hit_ratio: 55%, contents: {cachable: " + cachable + "}}");
    SplittableRandom random = new SplittableRandom(1);
    int phase = rate * phaseSeconds;
    int measured = 0;
    int offered = 0;
    while (measured < 40_000) {
      ObjectStream stream = Models.stream(model, 0, 1);
      Queue<Awaited> awaited = new PriorityQueue<>(Comparator.comparingDouble(Awaited::until));
      for (int i = 0; i < 2 * phase; i++) {
        double now = (double) i / rate;
        while (!awaited.isEmpty() && awaited.peek().until <= now) {
          stream.settle(awaited.remove().visit);
        }
        if (i == phase) {
          stream.startPhase();
        }
        ObjectChoice visit = new ObjectChoice();
        stream.next(random, visit);
        awaited.add(new Awaited(now + random.nextGaussian(3, 1.5), visit));
        measured += i >= phase ? 1 : 0;
        offered += i >= phase && visit.repeat() && visit.object().cachable() ? 1 : 0;
      }
    }

    assertThat((double) offered / measured).isCloseTo(0.55, within(0.015));
  }

  @Test
  void preferringSmallObjectsShrinksRepeats() {
    String model = "{recurrence: 50%, popularity: {model: uniform, prefer_small: 100%}}";
    ObjectTraits catalog = new ObjectTraits(Models.of(model).contents(), 1);
    double mean =
        run(model, 1, 20_000).stream()
            .filter(Seen::repeat)
            .mapToInt(visit -> catalog.size(new WebObject().set(visit.id, 0, true)))
            .average()
            .orElseThrow();

    // The least of nine exponential draws has a ninth of their mean.
    assertThat(mean).isCloseTo(13 * 1_024 / 9.0, within(200.0));
  }

  @Test
  void anImpossiblePairIsRefused() {
    assertThatThrownBy(() -> Models.of("contents: {cachable: 40%}\nhit_ratio: 55%"))
        .hasMessageContaining("model.yaml:2")
        .hasMessageContaining("55% is impossible when 40.00% of replies are cachable");
  }
}

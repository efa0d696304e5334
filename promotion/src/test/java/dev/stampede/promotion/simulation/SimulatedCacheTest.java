package dev.stampede.promotion.simulation;

import static dev.stampede.promotion.simulation.RequestEffect.CACHABLE;
import static dev.stampede.promotion.simulation.RequestEffect.DELETE;
import static dev.stampede.promotion.simulation.RequestEffect.FAILED_WRITE;
import static dev.stampede.promotion.simulation.RequestEffect.KEY_ADD;
import static dev.stampede.promotion.simulation.RequestEffect.KEY_DELETE;
import static dev.stampede.promotion.simulation.RequestEffect.KEY_EXTEND;
import static dev.stampede.promotion.simulation.RequestEffect.KEY_GET;
import static dev.stampede.promotion.simulation.RequestEffect.KEY_GET_AND_FILL;
import static dev.stampede.promotion.simulation.RequestEffect.KEY_REPLACE;
import static dev.stampede.promotion.simulation.RequestEffect.KEY_SET;
import static dev.stampede.promotion.simulation.RequestEffect.KEY_TOUCH;
import static dev.stampede.promotion.simulation.RequestEffect.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.promotion.policy.Eviction;
import dev.stampede.random.ZipfRanks;
import dev.stampede.units.Size;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatedCacheTest {
  private static final List<RequestEffect> HTTP =
      List.of(CACHABLE, CACHABLE, CACHABLE, CACHABLE, CACHABLE, WRITE, FAILED_WRITE, DELETE);
  private static final List<RequestEffect> KEY_VALUE =
      List.of(
          KEY_GET,
          KEY_GET_AND_FILL,
          KEY_SET,
          KEY_ADD,
          KEY_REPLACE,
          KEY_EXTEND,
          KEY_TOUCH,
          KEY_DELETE);

  private record Line(long time, long key, long size, RequestEffect kind, long ttl) {
    Item item() {
      return new Item(key, size, ttl == Batch.FOREVER ? ttl : time + ttl);
    }
  }

  private record Item(long key, long size, long expiry) {}

  @ParameterizedTest
  @EnumSource
  void agreesWithAPlainListOnEveryKindOfRequest(Eviction eviction) {
    for (List<RequestEffect> kinds : List.of(HTTP, KEY_VALUE)) {
      List<Line> lines = lines(kinds, 20_000, 300, 2_000);
      List<CacheShape> caches =
          CacheSizes.parse("128..16KB").sizes().stream()
              .map(size -> new CacheShape(size, eviction))
              .toList();

      List<SimulationResult> outcomes = simulate(lines, caches);

      assertThat(outcomes.get(outcomes.size() - 1).expirations()).isPositive();
      assertThat(outcomes)
          .hasSize(8)
          .allSatisfy(each -> assertThat(each.hits()).isEqualTo(hits(lines, each.cache())));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSampleOfTheKeysGivesNearlyTheExactHitRatio(Eviction eviction) {
    for (List<RequestEffect> kinds : List.of(List.of(CACHABLE), List.of(KEY_GET_AND_FILL))) {
      Size size = Size.parse("4MB");

      List<SimulationResult> outcomes =
          simulate(
              lines(kinds, 300_000, 200_000, 400_000),
              List.of(new CacheShape(size, eviction), new CacheShape(size, eviction, 10_000)));

      assertThat(outcomes).extracting(SimulationResult::keysPerSample).containsExactly(1L, 8L);
      assertThat(outcomes.get(0).evictions()).isPositive();
      assertThat(outcomes.get(1).hitRatio()).isCloseTo(outcomes.get(0).hitRatio(), within(0.01));
    }
  }

  @Test
  void aRangeHasBothEndsAndMoreSizesWhenItIsShort() {
    assertThat(CacheSizes.parse("64MB..64GB").sizes()).hasSize(11).endsWith(Size.parse("64GB"));
    assertThat(CacheSizes.parse("1GB..2.1GB").sizes())
        .map(Size::toString)
        .startsWith("1GB", "1280MB", "1536MB", "1792MB", "2GB")
        .hasSize(6);
  }

  private static List<Line> lines(List<RequestEffect> kinds, int count, int keys, int longestTtl) {
    SplittableRandom random = new SplittableRandom(3);
    ZipfRanks ranks = new ZipfRanks(keys, 0.8);
    return IntStream.range(0, count)
        .mapToObj(
            time ->
                new Line(
                    time,
                    ranks.sample(random),
                    random.nextInt(1, 200),
                    kinds.get(random.nextInt(kinds.size())),
                    random.nextInt(4) == 0 ? Batch.FOREVER : random.nextInt(1, longestTtl)))
        .toList();
  }

  private static List<SimulationResult> simulate(List<Line> lines, List<CacheShape> caches) {
    Iterator<Line> rest = lines.iterator();
    SimulatedRequests source =
        batch -> {
          Line line = rest.next();
          batch.at(line.time(), line.ttl());
          batch.add(line.key(), line.size(), line.kind(), 0);
          return true;
        };
    return new Sweep(caches, List.of(), 0, lines.size(), 1).run(source, 1);
  }

  /** The manual's rules, on a list that is searched and added up for each line. */
  private static long hits(List<Line> lines, CacheShape cache) {
    List<Item> items = new ArrayList<>();
    long hits = 0;
    for (Line line : lines) {
      RequestEffect kind = line.kind();
      items.removeIf(item -> KEY_VALUE.contains(kind) && item.expiry() <= line.time());
      Item old = items.stream().filter(item -> item.key() == line.key()).findAny().orElse(null);
      boolean read = kind == CACHABLE || kind == KEY_GET || kind == KEY_GET_AND_FILL;
      if (old == null) {
        if (List.of(CACHABLE, KEY_GET_AND_FILL, KEY_SET, KEY_ADD).contains(kind)) {
          store(items, line.item(), cache);
        }
      } else if ((read && line.time() < old.expiry()) || kind == KEY_ADD || kind == KEY_TOUCH) {
        hits += read ? 1 : 0;
        int place = cache.eviction() == Eviction.LRU ? items.size() - 1 : items.indexOf(old);
        items.remove(old);
        items.add(
            place, kind == KEY_TOUCH ? new Item(old.key(), old.size(), line.item().expiry()) : old);
      } else if (kind != FAILED_WRITE) {
        items.remove(old);
        if (kind == KEY_EXTEND) {
          store(items, new Item(old.key(), old.size() + line.size(), old.expiry()), cache);
        } else if (kind == CACHABLE || kind == KEY_SET || kind == KEY_REPLACE) {
          store(items, line.item(), cache);
        }
      }
    }
    return hits;
  }

  private static void store(List<Item> items, Item item, CacheShape cache) {
    if (item.size() <= cache.size().bytes()) {
      items.add(item);
    }
    while (items.stream().mapToLong(Item::size).sum() > cache.size().bytes()) {
      items.remove(0);
    }
  }
}

package dev.stampede.keyvalue.items;

import static dev.stampede.keyvalue.items.Keyspace.DEFAULT_ZIPF_EXPONENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.stampede.keyvalue.items.Keyspace.Popularity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedKeysTest {
  private final Item item = new Item();

  @Property(seed = "11211", tries = 50)
  void thePreloadStoresOnceEachObjectThatAnyoneReads(
      @ForAll @IntRange(min = 1, max = 200) int keys,
      @ForAll @IntRange(min = 1, max = 20) int clients) {
    List<String> stored = new ArrayList<>();
    for (int index = 0; index < clients; index++) {
      SharedKeys part = view(keys, Popularity.UNIFORM, DEFAULT_ZIPF_EXPONENT, index, clients);
      for (long left =
              settings(keys, Popularity.UNIFORM, DEFAULT_ZIPF_EXPONENT)
                  .preloadObjects(index, clients);
          left > 0;
          left--) {
        part.chooseToPreload(item);
        stored.add(item.key() + " " + item.valueLength());
      }
    }
    SharedKeys reader = view(keys, Popularity.SEQUENTIAL, DEFAULT_ZIPF_EXPONENT, 0, 1);
    Set<String> read = new HashSet<>();
    for (int i = 0; i < keys; i++) {
      reader.chooseStored(item);
      read.add(item.key() + " " + item.valueLength());
    }

    assertThat(stored).hasSize(keys).hasSameElementsAs(read);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.99, 1, 1.5})
  void zipfFollowsItsFormula(double exponent) {
    SharedKeys keys = view(100, Popularity.ZIPF, exponent, 0, 1);
    int[] counts = new int[100];
    for (int i = 0; i < 200_000; i++) {
      keys.chooseStored(item);
      counts[(int) item.serial()]++;
    }

    double sum = IntStream.rangeClosed(1, 100).mapToDouble(rank -> Math.pow(rank, -exponent)).sum();
    for (int rank : new int[] {1, 2, 10}) {
      assertThat(counts[rank - 1] / 200_000.0)
          .isCloseTo(Math.pow(rank, -exponent) / sum, withinPercentage(6));
    }
  }

  @Test
  void losingAServerMovesOnlyItsKeys() {
    List<String> servers =
        IntStream.range(0, 4).mapToObj(i -> "127.0.0.1" + ":" + (11211 + i)).toList();
    KetamaRing four = new KetamaRing(servers);
    KetamaRing three = new KetamaRing(servers.subList(0, 3));
    int[] counts = new int[4];
    for (int serial = 0; serial < 4000; serial++) {
      int server = four.serverOf(item.identify(1, serial, 30, 1));
      counts[server]++;
      assertThat(server == 3 || three.serverOf(item) == server).isTrue();
    }

    assertThat(IntStream.of(counts)).allMatch(count -> count > 750 && count < 1250);
  }

  private static KeyValueSettings settings(int keys, Popularity popularity, double exponent) {
    return PlainTraffic.of(
            "preset: etc, keyspace: {keys: %d, popularity: %s, zipf_exponent: %s}"
                .formatted(keys, popularity, exponent))
        .settings();
  }

  private static SharedKeys view(
      int keys, Popularity popularity, double exponent, int index, int clients) {
    return new SharedKeys(
        settings(keys, popularity, exponent), index, clients, new SplittableRandom(index));
  }
}

package dev.stampede.memcached.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.items.Item;
import dev.stampede.memcached.codec.MemcachedCodec;
import dev.stampede.memcached.plan.MemcachedTraffic.Protocol;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatagramLimitTest {
  private final DatagramLimit limit = new DatagramLimit(MemcachedCodec.of(Protocol.TEXT));

  // 8 for the header, 5 for "get" and the line's end, and 65 for each key: 21 keys make 1,378.
  @Test
  void aRequestFitsOneDatagram() {
    assertThat(admitted(items(new SplittableRandom(1), 64, 64, 10))).hasSize(21);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 24})
  void longValuesThatWouldFillDatagramsAlikeGoInSeparateRequests(int longestKey) {
    SplittableRandom random = new SplittableRandom(1);
    int whole = 0;
    for (int i = 0; i < 10_000; i++) {
      Item[] request = admitted(items(random, 16, longestKey, 3_000));
      // A value's header grows with its key, and so moves the start of its second datagram.
      long starts =
          Stream.of(request)
              .mapToInt(item -> item.valueOffset(0) - item.keyLength())
              .distinct()
              .count();
      assertThat(starts).isEqualTo(request.length);
      whole += starts == 50 ? 1 : 0;
    }

    assertThat(whole).isBetween(9_800, 9_999);
  }

  private static Item[] items(SplittableRandom random, int shortest, int longest, int valueLength) {
    return Stream.generate(
            () ->
                new Item()
                    .identify(
                        1,
                        random.nextInt(1 << 30),
                        random.nextInt(shortest, longest + 1),
                        valueLength))
        .limit(50)
        .toArray(Item[]::new);
  }

  private Item[] admitted(Item[] items) {
    int keys = 0;
    int keyBytes = 0;
    for (Item item : items) {
      if (limit.admits(items, keys, keyBytes, item)) {
        items[keys++] = item;
        keyBytes += item.keyLength();
      }
    }
    return Stream.of(items).limit(keys).toArray(Item[]::new);
  }
}

package dev.stampede.promotion.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.promotion.remap.RemapReader;
import org.junit.jupiter.api.Test;

class ProxySettingsTest {
  private static final String LRU =
      " http://127.0.0.1:1/ @plugin=cache_promote.so @pparam=--policy=lru @pparam=--buckets=1000000";

  @Test
  void theHeapNeededIncludesEachDistinctLruList() {
    String shared = LRU + " @pparam=--label=x\n";

    long twoLists = memoryBytes("map /a" + shared + "map /b" + shared + "map /c" + LRU);

    assertThat(twoLists - memoryBytes("map / http://127.0.0.1:1/"))
        .isBetween(2 * 90_000_000L, 2 * 110_000_000L);
  }

  private static long memoryBytes(String remap) {
    return ProxySettings.of(RemapReader.parse(remap, "remap.config", warning -> {}), 1 << 20)
        .memoryBytes();
  }
}

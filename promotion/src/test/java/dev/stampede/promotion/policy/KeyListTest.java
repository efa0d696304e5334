package dev.stampede.promotion.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KeyListTest {
  @Property(seed = "5", tries = 60)
  void behavesLikeALinkedHashMapInAccessOrder(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 600) int keys) {
    SplittableRandom random = new SplittableRandom(seed);
    Map<Long, Long> model = new LinkedHashMap<>(16, 0.75f, true);
    KeyList list = new KeyList();
    for (int step = 0; step < 4000; step++) {
      long key = random.nextInt(keys) - 3L;
      int entry = list.find(key);
      assertThat(entry != KeyList.ABSENT).isEqualTo(model.containsKey(key));
      if (entry == KeyList.ABSENT) {
        list.add(key, 0, step);
        model.put(key, (long) step);
      } else if (random.nextBoolean()) {
        list.makeNewest(entry);
        assertThat(list.bytes(entry)).isEqualTo(model.get(key));
      } else {
        list.remove(entry);
        model.remove(key);
      }
    }

    List<Long> oldestFirst = new ArrayList<>();
    for (int entry = list.oldest(); entry != KeyList.ABSENT; entry = list.newer(entry)) {
      oldestFirst.add(list.bytes(entry));
    }
    assertThat(oldestFirst).containsExactlyElementsOf(model.values()).hasSize(list.size());
  }
}

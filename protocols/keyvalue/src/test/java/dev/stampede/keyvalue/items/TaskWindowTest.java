package dev.stampede.keyvalue.items;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.items.ItemSource.StoreState;
import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Ratio;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TaskWindowTest {
  private static final Lifetimes MINUTE =
      new Lifetimes(TimeDistribution.parse("60s"), new Ratio(1), true, Duration.ofSeconds(5));

  private final Item item = new Item();

  @Property(seed = "11211", tries = 30)
  void everyObjectReadIsWhatAServerWouldHold(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    TaskWindow window = window(1, 32, 0.5, Lifetimes.NONE);
    Map<String, String> server = new HashMap<>();
    for (int i = 0; i < 500; i++) {
      if (random.nextBoolean() && window.chooseStored(item)) {
        assertThat(server).containsEntry(item.key(), value(item));
      } else {
        window.chooseToStore(Command.SET, item);
        boolean acknowledged = random.nextInt(10) > 0;
        if (acknowledged || random.nextBoolean()) {
          server.put(item.key(), value(item));
        }
        window.settle(item, acknowledged ? StoreState.STORED : StoreState.UNKNOWN, 0);
      }
    }
  }

  @Test
  void keysArePrintableAndUniqueAcrossOwners() {
    Set<String> keys = new HashSet<>();
    for (long owner = 0; owner < 4; owner++) {
      TaskWindow window = window(owner, 16, 0, Lifetimes.NONE);
      for (int i = 0; i < 250; i++) {
        keys.add(store(window, 0).key());
      }
    }

    assertThat(keys).hasSize(1000).allMatch(key -> key.matches("[0-9A-Za-z.-]{16,40}"));
  }

  @Test
  void overwritesTheShareAskedFor() {
    TaskWindow window = window(1, 1024, 0.2, Lifetimes.NONE);
    Set<String> keys = new HashSet<>();
    for (int i = 0; i < 10_000; i++) {
      keys.add(store(window, 0).key());
    }

    assertThat(keys.size()).isBetween(7850, 8150);
  }

  @Test
  void anObjectIsNotReadBeforeItsSetIsAcknowledged() {
    TaskWindow window = window(1, 8, 0, Lifetimes.NONE);
    window.chooseToStore(Command.SET, item);

    assertThat(window.chooseStored(new Item())).isFalse();
  }

  @Test
  void aGetThatRacesAnOverwriteIsNotJudged() {
    TaskWindow window = window(1, 8, 1, Lifetimes.NONE);
    store(window, 0);
    Item read = new Item();
    window.chooseStored(read);
    assertThat(window.isUnchanged(read)).isTrue();

    store(window, 0);

    assertThat(window.isUnchanged(read)).isFalse();
  }

  @Test
  void keepsSomeExpiringObjectsUntilTheyCanBeCaughtAlive() {
    TaskWindow window = window(1, 8, 0, MINUTE);
    for (long millis = 0; millis < 67_000; millis += 100) {
      store(window, millis);
    }

    int overdue = 0;
    for (int i = 0; i < 100; i++) {
      window.chooseStored(item);
      overdue += MINUTE.mustHaveExpired(item, 67_000) ? 1 : 0;
    }
    assertThat(overdue).isBetween(30, 70);
  }

  @Test
  void anEndWithinTheSlackIsNeitherEarlyNorLate() {
    item.ttlSeconds(60).storedAtMillis(1000);

    assertThat(MINUTE.mustLive(item, 55_999)).isTrue();
    assertThat(MINUTE.mustLive(item, 56_000)).isFalse();
    assertThat(MINUTE.mustHaveExpired(item, 66_000)).isFalse();
    assertThat(MINUTE.mustHaveExpired(item, 66_001)).isTrue();
  }

  private Item store(TaskWindow window, long millis) {
    window.chooseToStore(Command.SET, item);
    window.settle(item, StoreState.STORED, millis);
    return item;
  }

  private static String value(Item item) {
    return item.valueLength() + " from " + item.valueOffset(0);
  }

  private static TaskWindow window(long owner, int size, double overwrite, Lifetimes lifetimes) {
    return new TaskWindow(
        owner,
        new Window(size, new Ratio(overwrite)),
        PlainTraffic.of("key_size: 16..40, value_size: 1..100").settings().profile(),
        lifetimes,
        new WindowGroup(),
        new SplittableRandom(1));
  }
}

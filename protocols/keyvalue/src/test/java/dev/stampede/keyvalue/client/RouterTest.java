package dev.stampede.keyvalue.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.Replication;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RouterTest {
  private final Set<Integer> down = new HashSet<>();

  @Test
  void anObjectIsSetOnAWriterAndReadFromEveryOtherServer() {
    Router router = replicated(2, false);

    assertThat(items().map(item -> router.route(Command.SET, item, 0))).containsOnly(0, 1);
    items()
        .forEach(
            item ->
                assertThat(
                        IntStream.range(0, 4)
                            .map(turn -> router.route(Command.GET, item, turn))
                            .distinct())
                    .hasSize(2)
                    .doesNotContain(router.route(Command.SET, item, 0)));
  }

  @Test
  void theLastServerAliveTakesEverythingThoughItIsNoWriter() {
    down.addAll(Set.of(0, 1));
    Router router = replicated(2, false);

    assertThat(
            items()
                .flatMap(
                    item ->
                        Stream.of(
                            router.route(Command.SET, item, 0),
                            router.route(Command.GET, item, 1))))
        .containsOnly(2);
  }

  @Test
  void thereIsNoFailingOverWhenAllAreDown() {
    down.addAll(Set.of(0, 1, 2));

    assertThat(replicated(2, false).failOver(Command.GET, new Item(), 0)).isEqualTo(Router.NONE);
  }

  @Test
  void aFanOutVisitsEachLiveWriterOnce() {
    down.add(1);
    Router router = replicated(3, true);

    assertThat(router.route(Command.SET, new Item(), 5)).isZero();
    assertThat(router.nextCopy(0)).isEqualTo(2);
    assertThat(router.nextCopy(2)).isEqualTo(Router.NONE);
  }

  @Test
  void aCopyForALostLastWriterEndsOnTheLastThatIsLeft() {
    down.add(2);
    assertThat(replicated(3, true).failOver(Command.SET, new Item(), 2)).isEqualTo(1);

    down.clear();
    down.addAll(Set.of(0, 1));
    assertThat(replicated(2, true).failOver(Command.SET, new Item(), 1)).isEqualTo(2);
  }

  private Router replicated(int writers, boolean fanOut) {
    return new Router.Replicated(
        new Replication(writers, fanOut), 3, server -> !down.contains(server));
  }

  private static Stream<Item> items() {
    return IntStream.range(0, 50).mapToObj(serial -> new Item().identify(1, serial, 16, 1));
  }
}

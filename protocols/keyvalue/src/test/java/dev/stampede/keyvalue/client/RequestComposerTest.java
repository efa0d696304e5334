package dev.stampede.keyvalue.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.ItemSource;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.PlainTraffic;
import dev.stampede.keyvalue.items.PostponedCommands;
import dev.stampede.keyvalue.items.SharedKeys;
import dev.stampede.keyvalue.items.TaskWindow;
import dev.stampede.keyvalue.items.WindowGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestComposerTest implements RequestComposer.Sender {
  private static final String KEYSPACE = "keyspace: {keys: 1000000000}, ";

  private final List<KeyValueCall> legs = new ArrayList<>();
  private ItemSource items;
  private int roomForLegs = Integer.MAX_VALUE;
  private int wholeMultiGets;
  private int forced;
  private int skipped;

  @Test
  void replicasAreReadInTurnWhateverComesBetweenTheGets() {
    KeyValueSettings settings =
        settings(KEYSPACE + "mix: {get: 50%, set: 50%}, replication: {writers: 1}");
    RequestComposer composer =
        composer(settings, new Router.Replicated(settings.replication(), 3, server -> true), 0);

    int[] gets = new int[3];
    for (int i = 0; i < 200; i++) {
      KeyValueCall call = next(composer).get(0);
      gets[call.server] += call.exchange.command() == Command.GET ? 1 : 0;
    }

    assertThat(gets).containsExactly(0, 50, 50);
  }

  @Test
  void aMultiGetHasOneLegForEachServer() {
    Router router = new Router.Spread(3);

    next(composer(settings(KEYSPACE + "mix: {get: 1}, multi_get: 30"), router, 0));

    assertThat(legs).map(leg -> leg.server).containsExactlyInAnyOrder(0, 1, 2);
    assertThat(keys(legs)).isEqualTo(30);
    for (KeyValueCall leg : legs) {
      for (int key = 0; key < leg.exchange.keys(); key++) {
        assertThat(router.route(Command.GET, leg.exchange.item(key), 0)).isEqualTo(leg.server);
      }
    }
    assertThat(wholeMultiGets).isOne();
  }

  @Test
  void aMultiGetThatTheGoalCutsShortIsFinishedLaterAndNotTimed() {
    RequestComposer composer =
        composer(settings(KEYSPACE + "mix: {get: 1}, multi_get: 30"), new Router.Spread(3), 0);
    roomForLegs = 2;

    assertThat(keys(next(composer)) + keys(next(composer))).isEqualTo(30);
    assertThat(wholeMultiGets).isZero();
  }

  @ParameterizedTest
  @CsvSource({"set, SET", "add, ADD"})
  void aWindowMakesUpForTheStoreThatItHadToStartWith(String name, Command store) {
    RequestComposer composer =
        composer(settings("mix: {get: 90%, " + name + ": 10%}"), new Router.Spread(1), 1);

    List<Command> sent =
        Stream.generate(() -> next(composer).get(0).exchange)
            .limit(100)
            .map(
                exchange -> {
                  if (exchange.command().stores()) {
                    items.settle(exchange.item(0), ItemSource.StoreState.STORED, 0);
                  }
                  return exchange.command();
                })
            .toList();

    assertThat(sent).startsWith(store).containsOnly(store, Command.GET);
    assertThat(sent).filteredOn(store::equals).hasSize(10);
    assertThat(List.of(forced, skipped)).containsExactly(1, 1);
  }

  @Override
  public int grant(KeyValueCall leg, int keys) {
    return keys;
  }

  @Override
  public KeyValueCall addLeg(KeyValueCall last) {
    if (legs.size() == roomForLegs) {
      return null;
    }
    legs.add(new KeyValueCall(null));
    return legs.get(legs.size() - 1);
  }

  @Override
  public void whole(KeyValueCall first) {
    wholeMultiGets++;
  }

  @Override
  public void forcedSet(KeyValueCall call) {
    forced++;
  }

  @Override
  public void skippedSet(KeyValueCall call) {
    skipped++;
  }

  private List<KeyValueCall> next(RequestComposer composer) {
    legs.clear();
    composer.compose(addLeg(null), this);
    return legs;
  }

  private static int keys(List<KeyValueCall> calls) {
    return calls.stream().mapToInt(call -> call.exchange.keys()).sum();
  }

  private static KeyValueSettings settings(String fields) {
    return PlainTraffic.of(fields).settings();
  }

  private RequestComposer composer(KeyValueSettings settings, Router router, int client) {
    SplittableRandom random = new SplittableRandom(1);
    items =
        settings.keyspace() == null
            ? new TaskWindow(
                1,
                settings.window(),
                settings.profile(),
                settings.lifetimes(),
                new WindowGroup(),
                random)
            : new SharedKeys(settings, 0, 1, random);
    return new RequestComposer(
        new PlainTraffic(settings),
        MultiGetLimit.NONE,
        client,
        items,
        new PostponedCommands(),
        router,
        random);
  }
}

package dev.stampede.node.memcached;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.Draft;
import dev.stampede.document.Surroundings;
import dev.stampede.document.Yaml;
import dev.stampede.items.Command;
import dev.stampede.items.SharedKeys;
import dev.stampede.plan.MemcachedTraffic;
import dev.stampede.stats.Failure;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComposerTest {
  private static final Call.Outcomes UNHEARD =
      new Call.Outcomes() {
        @Override
        public void answered(Call call) {}

        @Override
        public void failed(Call call, Failure failure) {}

        @Override
        public void cutOff(Call call, Failure failure) {}
      };

  @Test
  void replicasAreReadInTurnWhateverComesBetweenTheGets() {
    MemcachedTraffic traffic = traffic("mix: {get: 50%, set: 50%}, replication: {writers: 1}");
    Composer composer =
        composer(traffic, new Router.Replicated(traffic.replication(), 3, server -> true));
    Call call = new Call(1, UNHEARD);

    int[] gets = new int[3];
    for (int i = 0; i < 200; i++) {
      composer.compose(call, (unused, keys) -> keys);
      gets[call.server] += call.exchange.command() == Command.GET ? 1 : 0;
    }

    assertThat(gets).containsExactly(0, 50, 50);
  }

  @ParameterizedTest
  @ValueSource(strings = {"16", "16..24"})
  void longValuesThatWouldFillDatagramsAlikeGoInSeparateRequests(String keySize) {
    MemcachedTraffic traffic =
        traffic("mix: {get: 1}, udp: gets, multi_get: 50, value_size: 3000, key_size: " + keySize);
    Composer composer = composer(traffic, new Router.Spread(1));
    Call call = new Call(50, UNHEARD);

    int whole = 0;
    for (int i = 0; i < 10_000; i++) {
      composer.compose(call, (unused, keys) -> keys);
      // A value's header grows with its key, and so moves the start of its second datagram.
      long starts =
          IntStream.range(0, call.exchange.keys())
              .mapToObj(call.exchange::item)
              .mapToInt(item -> item.valueOffset(0) - item.keyLength())
              .distinct()
              .count();
      assertThat(starts).isEqualTo(call.exchange.keys());
      whole += starts == 50 ? 1 : 0;
    }

    assertThat(whole).isGreaterThan(9_800);
  }

  private static MemcachedTraffic traffic(String fields) {
    String servers = "servers: ['127.0.0.1:1', '127.0.0.1:2', '127.0.0.1:3']";
    return new Draft(
            Yaml.parse("{" + servers + ", keyspace: {keys: 1000000000}, " + fields + "}", "plan"),
            Surroundings.NONE)
        .bind(MemcachedTraffic.class);
  }

  private static Composer composer(MemcachedTraffic traffic, Router router) {
    SplittableRandom random = new SplittableRandom(1);
    SharedKeys keys =
        new SharedKeys(traffic.keyspace(), traffic.profile(), traffic.lifetimes(), 0, 1, random);
    return new Composer(traffic, keys, router, random);
  }
}

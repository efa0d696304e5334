package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Figures;
import dev.stampede.results.RunResult;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.RealTwemproxy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds every command of a mix against memcached's own counters. */
class ProductionMixTest {
  private static final String ALL_BUT_GAT =
      "--verify 1 --requests 2000 -c 6 --mix set=10%,add=5%,replace=5%,append=5%,prepend=5%,gets=10%,cas=5%,delete=5%,touch=5%,incr=5%,decr=5%,";

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--protocol text --keys 30 --no-preload --key-size 4 --values random --udp gets --timeout 30s",
        "--protocol meta --keyspace name=a,keys=9,key_format=a:{n},value_size=norm(90,9) --keyspace name=b,keys=20,weight=2,ttl=1h --no-preload",
        "--protocol binary --window 64 --overwrite 0.5 --ttl 1h --pipeline 4 --multi-get 1..5 --values compressible --cache-aside"
      })
  void eachCommandAndTheHitsEqualTheServersOwn(String options) {
    try (RealMemcached server = RealMemcached.start(directory)) {
      RunResult result =
          run(server.address(), ALL_BUT_GAT + "get=30%,gat=5% " + options).expectExit(0).result();

      assertSame(result, server::stat, options.contains("meta"));
    }
  }

  @Test
  void throughTwemproxyOnTwoNodesTheyDoToo() throws IOException {
    try (RealMemcached first = RealMemcached.start(directory);
        RealMemcached second = RealMemcached.start(directory);
        RealTwemproxy proxy =
            RealTwemproxy.start(directory, first.address() + ":1", second.address() + ":1")) {
      RunResult result =
          run(
                  proxy.address(),
                  ALL_BUT_GAT
                      + "get=35% --keys 30 --no-preload --key-format user:{n} --multi-get 1..3 --nodes 2")
              .expectExit(0)
              .result();

      assertSame(result, name -> first.stat(name) + second.stat(name), false);
    }
  }

  @Test
  void weightsPutEachKeyWhereTwemproxyLooksForIt() throws IOException {
    try (RealMemcached light = RealMemcached.start(directory);
        RealMemcached heavy = RealMemcached.start(directory);
        RealTwemproxy proxy =
            RealTwemproxy.start(directory, light.address() + ":2", heavy.address() + ":7")) {
      String keys =
          "-c 1 --keys 500 --key-format k{n} --popularity sequential --no-preload --requests 500";
      run(light.address() + "," + heavy.address(), keys + " --mix set=1 --weights 2,7")
          .expectExit(0);

      Figures read = run(proxy.address(), keys + " --mix get=1 --verify 1").expectExit(0).total();

      assertThat(read.counter("verified")).isEqualTo(500);
      assertThat(light.stat("curr_items")).isBetween(50L, 180L);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--mix get=90%,cas=10% | --mix: each cas needs the token of a gets",
        "--key-format user:{id} | --key-format: a key format needs {n} once",
        "--key-format k{n} --key-size 20 | --key-size: the key format decides",
        "--key-size 8 | Shorter ones need a keyspace",
        "--key-size 3 --keys 5000 | --key-size: 5,000 different keys need at least 4 bytes",
        "--keyspace keys=5 --keyspace keys=6 | --keyspace: each keyspace needs a name of its own",
        "--keyspace name=a,key=5 | Did you mean \"keys\"?",
        "--multi-get 0..4 | --multi-get: a get must have from 1 to 10,000 keys",
        "--fill-delay 5ms | --fill-delay: fills are of keys that clients share",
        "--keys 9 --leases | --leases: memcached has leases only in its meta protocol, not in text",
        "--weights 1,2 | --weights: give one weight for each",
        "--on-server-loss eject | --on-server-loss: eject needs at least two servers",
        "--on-server-loss fail --eject-after 2 | --eject-after: this needs on_server_loss: eject"
      })
  void refusesWhatCannotWorkAndNamesTheFlag(String options, String message) {
    assertThat(run("127.0.0.1:" + Ports.free(), options).expectExit(2).err()).contains(message);
  }

  // In the meta protocol, memcached counts a touch or a gat that misses as a get.
  private static void assertSame(RunResult result, ToLongFunction<String> server, boolean meta) {
    ToLongFunction<String> sent = names -> sum(result, names, Figures::completed);
    ToLongFunction<String> hits = names -> sum(result, names, each -> each.counter("hits"));
    ToLongFunction<String> missed =
        names -> sum(result, names, each -> each.counter("misses") + each.counter("not_found"));
    long conflicts = result.total().counter("cas_conflicts");
    Map<String, Long> expected = new TreeMap<>();
    expected.put("cmd_set", sent.applyAsLong("set add replace append prepend cas"));
    expected.put("get_hits", hits.applyAsLong("get gets"));
    expected.put("get_misses", missed.applyAsLong(meta ? "get gets gat touch" : "get gets"));
    expected.put("touch_hits", sent.applyAsLong("touch gat") - missed.applyAsLong("touch gat"));
    expected.put("touch_misses", meta ? 0 : missed.applyAsLong("touch gat"));
    expected.put("cas_badval", conflicts);
    for (String name : List.of("cas", "delete", "incr", "decr")) {
      long refused = missed.applyAsLong(name) + (name.equals("cas") ? conflicts : 0);
      expected.put(name + "_hits", sent.applyAsLong(name) - refused);
      expected.put(name + "_misses", missed.applyAsLong(name));
    }

    assertThat(expected)
        .allSatisfy(
            (name, count) -> assertThat(server.applyAsLong(name)).as(name).isEqualTo(count));
    assertThat(result.total().errors()).isZero();
    assertThat(result.total().counter("verified")).isPositive();
    assertThat(sent.applyAsLong("cas"))
        .isCloseTo(sent.applyAsLong("gets") / 2, withinPercentage(25));
  }

  private static long sum(RunResult result, String operations, ToLongFunction<Figures> figure) {
    List<String> names = Stream.of(operations.split(" ")).map(name -> "memcached." + name).toList();
    return result.operations().stream()
        .filter(part -> names.contains(part.name()))
        .map(RunResult.Part::figures)
        .mapToLong(figure)
        .sum();
  }

  private Run run(String servers, String options) {
    return Run.load(directory, (Object[]) ("memcached " + servers + " " + options).split(" "));
  }
}

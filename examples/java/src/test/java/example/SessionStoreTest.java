package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stampede.api.BuiltInServers;
import dev.stampede.api.LoadResult;
import dev.stampede.api.junit.LoadTest;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Runs a YAML plan. A missed threshold fails the test before its body begins. */
class SessionStoreTest {
  @LoadTest(plan = "sessions.yaml", builtInServers = true)
  void holdsOnTheBuiltInMemcached(LoadResult result, BuiltInServers servers) {
    long gets = result.operations().get("kv.get").completed();

    assertEquals(gets, servers.of("kv").counters().get("cmd_get"));
  }

  /** Runs with {@code mvn verify -Dmemcached=127.0.0.1:11211}. */
  @EnabledIfSystemProperty(named = "memcached", matches = ".+")
  @LoadTest(plan = "sessions.yaml", target = "${memcached}")
  void holdsOnAGivenMemcached(LoadResult result) {
    assertEquals(1_000, result.total().completed());
  }
}

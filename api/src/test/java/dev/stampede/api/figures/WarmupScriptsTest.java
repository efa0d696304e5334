package dev.stampede.api.figures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.WarmupScript;
import dev.stampede.node.WarmupRun;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A warm-up whose requests fail would compile the paths of errors, and no result would show it. */
class WarmupScriptsTest {
  private static final String MEMCACHED = "memcached: {servers: '127.0.0.1:1'";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http: {url: 'http://127.0.0.1:1/'}",
        "http: {url: 'http://127.0.0.1:1/', http_version: 2}",
        "http: {url: 'https://127.0.0.1:1/', http_version: 2}",
        MEMCACHED + "}",
        MEMCACHED
            + ", protocol: meta, multi_get: 9, keyspace: {keys: 9}, cache_aside: true, verify: 1}",
        MEMCACHED + ", protocol: binary, multi_get: 9, keyspace: {keys: 9}, key_format: 'a{n}'}",
        MEMCACHED + ", protocol: binary, udp: always}",
        MEMCACHED + ", protocol: meta, tls: {}}",
        "redis: {servers: '127.0.0.1:1'}",
        "redis: {servers: '127.0.0.1:1', multi_get: 4, tls: {}}",
      })
  void eachPathGetsItsRepliesFromTheStub(String section) throws Exception {
    Tally total = warm(section);

    assertThat(total.examples()).isEmpty();
    assertThat(total.count(Counters.ERRORS)).isZero();
    assertThat(total.count(Counters.COMPLETED)).isPositive();
  }

  private static Tally warm(String section) throws Exception {
    String text = "{workloads: [{" + section + "}], phases: [{duration: 1s}]}";
    Plan plan = new PlanBuilder(Yaml.parse(text, "plan"), BindContext.NONE).bind(Plan.class);
    Traffic traffic = plan.workloads().get(0).traffic();
    WarmupScript script = DriverFactory.of(traffic).warmup(traffic);
    try (WarmupRun run = new WarmupRun(script, plan.transport(), true)) {
      for (int i = 0; i < 100 && run.total().count(Counters.COMPLETED) < 50; i++) {
        run.run(Duration.ofMillis(50));
        assertThat(run.total().count(Counters.ERRORS)).as("%s", run.total().examples()).isZero();
      }
      return run.total();
    }
  }
}

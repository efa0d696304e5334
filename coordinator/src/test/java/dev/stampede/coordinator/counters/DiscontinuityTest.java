package dev.stampede.coordinator.counters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.protocols.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is two readings a minute apart, and how the finding starts. */
class DiscontinuityTest {
  private static CounterValues at(long second, String pairs) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (String pair : pairs.split(" ", -1)) {
      fields.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return new CounterValues(fields, second * 1_000_000_000, second * 1_000_000_000 + 1_000_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pid=7 cmd_get=5                        | pid=9 cmd_get=50                        | it restarted (pid went from 7 to 9)
          pid=1 uptime=3 time=1000               | pid=1 uptime=40 time=1060               | it restarted (uptime
          uptime=300                             | uptime=40                               | it restarted (uptime
          cmd_get=500                            | cmd_get=20                              | its counters were reset (cmd_get
          total_connections=1                    | total_connections=1                     | its counters were reset
          total_connections=2 curr_connections=2 | total_connections=3 curr_connections=10 | its counters were reset
          total_connections=2 curr_connections=2 | total_connections=9 curr_connections=9  | none
          pid=1 uptime=3 time=1000 curr_items=9  | pid=1 uptime=63 time=1060 curr_items=2  | none
          uptime=3 time=1000                     | uptime=4 time=1001                      | none
          """)
  void memcached(String before, String after, String finding) {
    CounterReader reader =
        new MemcachedStatsReader(Endpoint.parse("127.0.0.1:1"), false, null, null, Resolver.SYSTEM);

    assertThat(reader.discontinuity(at(0, before), at(60, after)).orElse("none"))
        .startsWith(finding);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          proxy.node.restarts.proxy.start_time | 1700000000 | 1700000030 | it restarted (
          proxy.node.restarts.proxy.start_time | 0          | 1700000030 | none
          restarts.proxy.cache_ready_time      | 1798142915 | 1798142918 | it restarted (
          server.startTime                     | 10:00:00Z  | 10:00:30Z  | it restarted (
          pid                                  | 7          | 9          | it restarted (
          uptime                               | 500        | 30         | it restarted (
          MAIN.uptime.value                    | 5          | 30         | it restarted (
          uptime_ms                            | 5000       | 30000      | it restarted (
          Uptime_sec                           | 5          | 64         | none
          uptime                               | 500        | 540        | none
          uptime_in_days                       | 0          | 0          | none
          page_load_time                       | 9          | 4          | none
          last_gc.start_time                   | 9          | 14         | none
          proxy.process.http.incoming_requests | 900        | 20         | it restarted or was reset (
          http_requests_total                  | 900        | 20         | it restarted or was reset (
          cacheHits                            | 900        | 20         | it restarted or was reset (
          proxy.hits                           | 20         | 900        | none
          active_requests                      | 900        | 20         | none
          requests_per_second                  | 900        | 20         | none
          proxy.cache_bytes                    | 900        | 20         | none
          """)
  void jsonPage(String name, String before, String after, String finding) {
    Optional<String> found =
        RestartSigns.between(at(0, name + "=" + before), at(60, name + "=" + after));

    assertThat(found.orElse("none")).startsWith(finding);
  }
}

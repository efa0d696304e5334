package dev.stampede.http.counters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.counters.CounterValues;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is two readings a minute apart, and how the finding starts. */
class RestartSignsTest {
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

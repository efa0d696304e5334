package dev.stampede.memcached.counters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterValues;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is two readings a minute apart, and how the finding starts. */
class MemcachedStatsReaderTest {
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
}

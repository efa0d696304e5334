package dev.stampede.redis.counters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.counters.CounterValues;
import dev.stampede.testing.RealRedis;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedisInfoReaderTest {
  @ParameterizedTest
  @ValueSource(strings = {"redis-server", "valkey-server"})
  void readsCountersAndSeesAResetThatTheyHaveOutgrown(String program, @TempDir Path directory)
      throws IOException {
    try (RealRedis server = RealRedis.start(program, directory)) {
      RedisInfoReader reader =
          new RedisInfoReader(
              Endpoint.parse(server.address()), null, null, List.of("get"), Resolver.SYSTEM);
      CounterValues first = reader.read();
      server.ask("SET a 1", "GET a", "GET a", "GET b");
      CounterValues second = reader.read();

      assertThat(reader.discontinuity(first, second)).isEmpty();
      assertThat(second.growth("keyspace_hits", first)).hasValue(BigDecimal.valueOf(2));
      assertThat(second.growth("cmdstat_get.calls", first)).hasValue(BigDecimal.valueOf(3));
      assertThat(second.number("db0.keys")).hasValue(BigDecimal.ONE);

      server.ask("CONFIG RESETSTAT");
      for (int i = 0; i < 10; i++) {
        server.ask("SET a 1", "GET a", "GET b", "INFO server");
      }
      assertThat(reader.discontinuity(second, reader.read()).orElseThrow()).contains("reset");
    }
  }
}

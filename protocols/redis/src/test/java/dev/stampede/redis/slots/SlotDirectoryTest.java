package dev.stampede.redis.slots;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Trees;
import dev.stampede.input.InputException;
import dev.stampede.redis.plan.RedisTraffic;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealRedis;
import dev.stampede.transport.AllowedTargets;
import dev.stampede.transport.Destination;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlotDirectoryTest {
  private static final Resolver ONE_ADDRESS =
      new AllowedTargets(List.of(AllowedTargets.Range.parse("127.0.0.1")), Resolver.SYSTEM);

  @Test
  void addressesThatAServerGivesMustBeAllowedToo(@TempDir Path directory)
      throws UnknownHostException {
    try (RealRedis server =
        RealRedis.start(
            "redis-server",
            directory,
            "--cluster-enabled",
            "yes",
            "--cluster-port",
            Ports.free())) {
      RedisTraffic traffic =
          Binder.bind(
              RedisTraffic.class,
              Trees.of(Map.of("servers", server.address(), "cluster", true), "plan"),
              BindContext.NONE);
      server.ask(
          "CLUSTER ADDSLOTSRANGE 0 16383",
          "CONFIG SET cluster-preferred-endpoint-type unknown-endpoint");

      try (SlotDirectory slots = SlotDirectory.discover(traffic, ONE_ADDRESS)) {
        assertThat(slots.destinations())
            .extracting(Destination::endpoint)
            .containsExactly(Endpoint.parse(server.address()));
        assertThatThrownBy(
                () -> slots.lookUp(new Endpoint("127.0.0.2", server.port())).get(60, SECONDS))
            .hasMessageContaining("outside the --allow-targets");
      }

      server.ask("CONFIG SET cluster-preferred-endpoint-type ip cluster-announce-ip 127.0.0.2");
      assertThatThrownBy(() -> SlotDirectory.discover(traffic, ONE_ADDRESS))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("127.0.0.2 is outside the --allow-targets");
    }
  }
}

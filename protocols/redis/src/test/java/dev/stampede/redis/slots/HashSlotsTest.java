package dev.stampede.redis.slots;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.items.Item;
import dev.stampede.redis.plan.CommandTemplate;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealRedis;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HashSlotsTest {
  @Test
  void agreesWithTheServerOnKeysFullOfBraces(@TempDir Path directory) {
    Random random = new Random(1);
    List<String> keys =
        Stream.generate(
                () ->
                    random
                        .ints(1 + random.nextInt(10), 0, 6)
                        .mapToObj(i -> "{}ab:9".substring(i, i + 1))
                        .collect(Collectors.joining()))
            .limit(500)
            .toList();
    try (RealRedis server =
        RealRedis.start(
            "redis-server",
            directory,
            "--cluster-enabled",
            "yes",
            "--cluster-port",
            Ports.free())) {
      String slots =
          server.ask(keys.stream().map(key -> "CLUSTER KEYSLOT " + key).toArray(String[]::new));

      assertThat(keys.stream().map(key -> ":" + slotOf(key)))
          .containsExactlyElementsOf(slots.lines().toList());
    }
  }

  @Test
  void aCommandGoesByItsFirstKey() {
    Item item = new Item().identify(1, 2, 30, 1);

    assertThat(slotOf("HGET {key} field", item)).isEqualTo(slotOf(item.key() + ":hash"));
    assertThat(slotOf("OBJECT FREQ a:{{key}}", item)).isEqualTo(new HashSlots().of(item));
    assertThat(slotOf("EVAL 'return 1' 1 fixed {key}", item)).isEqualTo(slotOf("fixed"));
  }

  private static int slotOf(String key) {
    return HashSlots.of(key.getBytes(US_ASCII), key.length());
  }

  private static int slotOf(String command, Item item) {
    CommandTemplate template = CommandTemplate.of(command);
    return new HashSlots().of(template.words().get(template.keyWord()), item);
  }
}

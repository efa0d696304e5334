package dev.stampede.keyvalue.items;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KetamaRingTest {
  /** What libmemcached's memcached_generate_hash gave for these keys, with KETAMA_WEIGHTED. */
  private static final String RECORDED =
      "20202222110020211201100002100222201200002111200121121201000100100201200202020200";

  @Test
  void keysGoWhereLibmemcachedSendsThem() {
    KetamaRing ring =
        new KetamaRing(List.of("127.0.0.1:11212", "127.0.0.1:11213", "127.0.0.2:11212"));

    assertThat(
            IntStream.range(0, RECORDED.length())
                .mapToObj(i -> "" + ring.serverOf(new Item().identify(1, i, 16 + i, 1)))
                .collect(Collectors.joining()))
        .isEqualTo(RECORDED);
  }
}

package dev.stampede.keyvalue.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RecentKeysTest {
  @Test
  void theLatestKeysAreKeptAndAForgottenOneNeverGetsAnothersNumber() {
    RecentKeys keys = new RecentKeys();
    LongStream.rangeClosed(1, 1_000_000).forEach(key -> keys.put(key, -key));

    assertThat(
            LongStream.rangeClosed(990_000, 1_000_000).filter(key -> keys.get(key) != -key).count())
        .isZero();
    assertThat(
            LongStream.rangeClosed(1, 1_000_000).map(key -> keys.get(key) / key).distinct().boxed())
        .containsExactlyInAnyOrder(RecentKeys.NONE, -1L);
  }
}

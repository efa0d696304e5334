package dev.stampede.promotion.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginOptionsTest {
  private final List<String> warnings = new ArrayList<>();

  private String read(String options) {
    return String.join(
        " ", PluginOptions.parse(List.of(options.split(" ")), warnings::add).options());
  }

  @Test
  void everyOptionReadsBackWithoutAWarning() {
    String all =
        "--policy=lru --hits=3 --buckets=50 --bytes=9 --label=x --sample=2.5% --internal-enabled --stats-enable-with-id=t";

    assertThat(read(all)).isEqualTo(all);
    assertThat(read("--policy LRU --buck 20")).isEqualTo("--policy=lru --hits=10 --buckets=20");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--policy=chance --sample=0%, --sample=100%, turns sampling off",
    "--policy=chance --sample=-5, --sample=100%, turns sampling off",
    "--policy=chance --sample=0.25, --sample=0.25%, means 0.25%",
    "--policy=chance --hits=3, --policy=chance, belongs to the lru policy",
    "--policy=lru --buckets=3, --buckets=10, minimum of 10",
    "--policy=lru --hits=1, --hits=1, acts as --hits=2",
    "--policy=lru --hits=-1, --hits=4294967295, wraps round",
    "--policy=lru --hitz=2, --hits=10, Did you mean \"--hits\"",
    "--policy=LRUx, --policy=lru, is read as lru",
    "--stats-enable-with-id=t --policy=chance, --policy=chance, is dropped"
  })
  void surprisesAreFollowedWithAWarning(String options, String effect, String warning) {
    assertThat(read(options)).contains(effect).doesNotContain("stats");
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource({
    "--policy=lru --hits=abc, --hits=abc is not a whole number",
    "--policy=lru --bytes=5k, no unit",
    "--policy=lru --buckets=, not a whole number",
    "--policy=chance --sample=half, not a number",
    "--policy=chance --sample=NaN, not a number",
    "--hits=2 --policy=lru, --policy must come before --hits",
    "--policy=lfu, Did you mean \"lru\"",
    "--policy=lru --hits, needs a value",
    "--policy=lru –hits=2, typographic dash",
    "--stats-enable-with-id=t, needs --policy"
  })
  void nonsenseIsRefused(String options, String message) {
    assertThatThrownBy(() -> read(options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}

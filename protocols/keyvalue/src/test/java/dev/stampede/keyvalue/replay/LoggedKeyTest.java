package dev.stampede.keyvalue.replay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.items.LineLimits;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LoggedKeyTest {
  private static final LineLimits TEXT = new LineLimits(250, false, 1, true);

  @Property(seed = "22")
  void anyKeyFitsTheTextProtocolAndStaysApartFromItsNeighbours(
      @ForAll String text, @ForAll @IntRange(max = 300) int size) {
    List<String> keys =
        Stream.of("", " ", "_", "~", "\r\n").map(end -> sent(text + end, size)).toList();

    assertThat(keys)
        .doesNotHaveDuplicates()
        .allMatch(key -> key.matches("[^\\x00-\\x20\\x7f]{1,250}"));
  }

  @Test
  void anAnonymisedKeyIsPaddedToItsLoggedSizeAndNeverCut() {
    assertThat(sent("77", 5)).isEqualTo("77~~~");
    assertThat(sent("user:12345", 4)).isEqualTo("user:12345");
    assertThat(new LoggedKey("77", 5, TEXT).isRewritten()).isFalse();
    assertThat(new LoggedKey("77", 251, TEXT).isRewritten()).isTrue();
  }

  private static String sent(String text, int size) {
    return new String(new LoggedKey(text, size, TEXT).bytes(), ISO_8859_1);
  }
}

package dev.stampede.trace.profile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.trace.TraceReader;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrafficProfileTest {
  private static String profile(int mostObjects) {
    String urls = IntStream.range(0, 3_000).mapToObj(i -> "/" + i + "\n").collect(joining());
    try (TraceReader reader = TraceReader.of(urls.getBytes(US_ASCII), "urls")) {
      return String.join("\n", TrafficProfile.of(reader, mostObjects).lines());
    }
  }

  @Test
  void saysWhenItSamples() {
    assertThat(profile(3_000)).containsPattern("objects +3,000").doesNotContain("sample");
    assertThat(profile(2_999)).containsPattern("objects +about [23],\\d{3}").contains("1 in 2,");
  }

  @Test
  void whatATraceDoesNotShowIsUnknown() {
    assertThat(profile(3_000))
        .containsPattern("rate +unknown")
        .containsPattern("sizes +unknown")
        .containsPattern("Zipf exponent +unknown")
        .doesNotContain("--rate", "--size");
  }
}

package dev.stampede.http.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.http.plan.Template;
import dev.stampede.schedule.ClientPartition;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RequestChoiceTest {
  @Test
  void nodesShareOutTheCountsWithNoGapOrRepeat() {
    List<String> sent = new ArrayList<>();
    for (int node = 0; node < 2; node++) {
      ClientPartition own = ClientPartition.dealt(7, node, new int[] {2, 1});
      sent.addAll(fill("{n}/{n}", own, (int) own.turnsAmong(100)));
    }

    assertThat(sent)
        .containsExactlyInAnyOrderElementsOf(
            IntStream.rangeClosed(1, 100).mapToObj(n -> n + "/" + n).toList());
  }

  @Test
  void drawsFollowTheirDistributions() {
    ClientPartition all = ClientPartition.all(1);
    double sum = IntStream.rangeClosed(1, 1_000).mapToDouble(k -> Math.pow(k, -0.8)).sum();

    assertThat(fill("{uniform:9..11}", all, 200)).containsOnly("9", "10", "11");
    assertThat(Collections.frequency(fill("{zipf:1000:0.8}", all, 50_000), "1") / 50_000.0)
        .isCloseTo(1 / sum, within(0.004));
  }

  @Test
  void weightsGiveTheSharesAndZeroIsNeverSent() {
    List<PreparedRequest> list =
        IntStream.range(0, 4)
            .mapToObj(i -> new PreparedRequest(null, false, null, null, i))
            .toList();
    RequestSource source = RequestSource.weighted(list, new double[] {0, 90, 9, 0});
    SplittableRandom random = new SplittableRandom(1);

    List<Integer> drawn =
        Stream.generate(() -> source.next(null, random).expectedStatus()).limit(99_000).toList();

    assertThat(drawn).containsOnly(1, 2);
    assertThat(Collections.frequency(drawn, 2)).isCloseTo(9_000, within(300));
  }

  @Property(seed = "1", tries = 500)
  void escapedTextIsSentAsItStands(@ForAll("braces") String text) {
    assertThat(Template.of(Template.escape(text)).fixedText()).contains(text);
  }

  @Provide
  Arbitrary<String> braces() {
    return Arbitraries.of(
            "{", "}", "n", "{n}", "$", "\\", "{zipf:x}", "{uniform:1..2}", "{abcdef:1:2}")
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{unifrom:1..9}", "{uniform:9..1}", "{zipf:100}", "{zipf:0:1}"})
  void aMalformedPlaceholderIsRefused(String text) {
    assertThatThrownBy(() -> Template.of(text)).hasMessageContaining(text);
  }

  @Test
  void otherBracesAreText() {
    assertThat(fill("{\"a\":{n}} {x} {{n}}", ClientPartition.all(1), 1))
        .containsExactly("{\"a\":1} {x} {n}");
  }

  private static List<String> fill(String text, ClientPartition clients, int times) {
    HeadTemplate template = new HeadTemplate(Template.of(text), clients);
    SplittableRandom random = new SplittableRandom(1);
    ByteBuf out = Unpooled.buffer();
    List<String> filled = new ArrayList<>();
    while (filled.size() < times) {
      template.write(out.clear(), random);
      filled.add(out.toString(UTF_8));
    }
    return filled;
  }
}

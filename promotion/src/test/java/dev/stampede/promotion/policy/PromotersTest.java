package dev.stampede.promotion.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PromotersTest {
  private static Promoters rules(String... options) {
    return new Promoters(
        Stream.of(options)
            .map(rule -> Optional.of(PluginOptions.parse(List.of(rule.split(" ")), warning -> {})))
            .toList(),
        7);
  }

  @ParameterizedTest
  @CsvSource({
    "--label=x, --label=x, true",
    "--label=x, --label=x --sample=5%, true",
    "--label=x --buckets=3, --label=x --buckets=10, true",
    "--hits=3, --hits=3, false",
    "--label=x, --label=y, false",
    "--label=x, --label=x --hits=3, false",
    "--label=x, --label=x --bytes=1, false",
    "--label=x, --label=x --internal-enabled, false",
    "--label=x --stats-enable-with-id=a, --label=x --stats-enable-with-id=b, false"
  })
  void rulesShareAListAsInVersion10point1(String first, String second, boolean shared) {
    Promoters promoters = rules("--policy=lru " + first, "--policy=lru " + second);

    assertThat(promoters.forRule(0) == promoters.forRule(1)).isEqualTo(shared);
  }

  @Test
  void separatePoliciesWithOneStatsIdAddUp() {
    Promoters promoters =
        rules(
            "--policy=chance --stats-enable-with-id=a",
            "--policy=chance --stats-enable-with-id=a",
            "--policy=chance");
    Stream.of(0, 1, 2).forEach(rule -> promoters.forRule(rule).onMiss(1, true));

    assertThat(Promoters.underFullNames(promoters.byStatsId()))
        .isEqualTo(
            Map.of(
                "plugin.cache_promote.a.total_requests",
                2L,
                "plugin.cache_promote.a.promoted",
                2L,
                "plugin.cache_promote.a.cache_hits",
                0L));
  }

  @Test
  void aSampleLetsItsShareThrough() {
    Promoter promoter = rules("--policy=chance --sample=12.5%").forRule(0);

    long promoted = LongStream.range(0, 100_000).filter(key -> promoter.onMiss(key, true)).count();

    // Four standard deviations of the binomial.
    assertThat(promoted).isCloseTo(12_500, within(420L));
  }

  @Test
  void onlySampledMissesAddTheirBytes() {
    Promoter promoter = rules("--policy=lru --hits=999 --bytes=1000 --sample=10%").forRule(0);

    while (!promoter.onMiss(1, true)) {
      if (promoter.awaitsLength()) {
        promoter.addLength(1, 100);
      }
    }

    // Eleven pass 1,000 bytes and the twelfth promotes. The first made the entry.
    assertThat(promoter.statistics()).containsEntry("lru_hit", 11L);
  }

  @Property(seed = "11")
  void statisticsKeepThePluginsInvariants(
      @ForAll @Size(max = 300) List<@IntRange(max = 60) Integer> requests,
      @ForAll @IntRange(max = 5) int hits) {
    Promoter promoter = rules("--policy=lru --buckets=12 --hits=" + hits).forRule(0);
    requests.forEach(request -> promoter.onMiss(request / 2, request % 2 == 0));

    Map<String, Long> stats = promoter.statistics();
    assertThat(stats.get("lru_size"))
        .isEqualTo(stats.get("lru_miss") - stats.get("lru_vacated") - stats.get("promoted"));
    assertThat(stats.get("lru_size") + stats.get("freelist_size")).isLessThanOrEqualTo(12);
    assertThat(stats.get("lru_hit") + stats.get("lru_miss")).isEqualTo(requests.size());
  }
}

package dev.stampede.bench;

import dev.stampede.promotion.policy.PluginOptions;
import dev.stampede.promotion.policy.Promoter;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The cost of one promotion decision, among a million keys. */
@State(Scope.Thread)
public class Policies {
  private final SplittableRandom random = new SplittableRandom(1);
  private final Promoter chance = promoter("--policy=chance", "--sample=10%");
  private final Promoter lru = promoter("--policy=lru", "--hits=3", "--buckets=100000");

  public Policies() {}

  @Benchmark
  public boolean chance() {
    return chance.onMiss(random.nextInt(1_000_000), true);
  }

  @Benchmark
  public boolean lru() {
    return lru.onMiss(random.nextInt(1_000_000), true);
  }

  private static Promoter promoter(String... options) {
    return new Promoter(PluginOptions.parse(List.of(options), warning -> {}), 1);
  }
}

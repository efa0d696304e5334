package dev.stampede.bench;

import dev.stampede.random.CountDistribution;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * Prints each distribution's draws a second on one thread and on two, which share it as two event
 * loops do. The argument is the number of runs.
 */
public final class TwoThreads {
  private static final long TURN_NANOS = 200_000_000;
  private static final int BATCH = 10_000;
  private static final List<String> DISTRIBUTIONS =
      List.of(
          "const(5)",
          "unif(1,9)",
          "exp(5)",
          "norm(5,1)",
          "logn(5,2)",
          "zipf(1000000)",
          "seq(1)",
          "bins(1=3,2..8=1)");

  /** Keeps the compiler from leaving the draws out. */
  private static final LongAdder SUM = new LongAdder();

  private TwoThreads() {}

  public static void main(String[] arguments) {
    List<CountDistribution> all = DISTRIBUTIONS.stream().map(CountDistribution::parse).toList();
    all.forEach(distribution -> rate(distribution, 1));
    for (int run = Integer.parseInt(arguments[0]); run > 0; run--) {
      for (int i = 0; i < all.size(); i++) {
        String name = DISTRIBUTIONS.get(i).replaceFirst("\\(.*", "");
        System.out.println(name + " " + rate(all.get(i), 1) + " " + rate(all.get(i), 2));
      }
    }
  }

  private static long rate(CountDistribution distribution, int threads) {
    List<CompletableFuture<Long>> rates =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> draw(distribution), work -> new Thread(work).start()))
            .limit(threads)
            .toList();
    return rates.stream().mapToLong(CompletableFuture::join).sum();
  }

  private static long draw(CountDistribution distribution) {
    SplittableRandom random = new SplittableRandom(1);
    long began = System.nanoTime();
    long draws = 0;
    long sum = 0;
    for (; System.nanoTime() - began < TURN_NANOS; draws += BATCH) {
      for (int i = 0; i < BATCH; i++) {
        sum += distribution.sample(random);
      }
    }
    SUM.add(sum);
    return draws * 1_000_000_000 / (System.nanoTime() - began);
  }
}

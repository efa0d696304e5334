package dev.stampede.results;

import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import dev.stampede.units.Durations;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How much of a run's p99 is the generator's own lateness.
 *
 * @param netP99Us what the p99 of response time would have been without it
 * @param p99Share the share of the p99 that it makes
 * @param cause the likeliest one, or null while the share is no more than a fifth
 */
public record OwnLagShare(
    long netP99Us, double p99Share, @Nullable String cause, @Nullable String remedy) {
  private static final double NOTABLE = 0.2;

  /** Null where no measured request had a schedule. */
  static @Nullable OwnLagShare of(FinishedRun run, Tally total) {
    if (!total.has(Timing.NET_RESPONSE)) {
      return null;
    }
    long p99 = total.times(Timing.RESPONSE).getValueAtPercentile(99);
    long net =
        Math.min(
            p99,
            without(run.totals().measured().toList())
                .times(Timing.RESPONSE)
                .getValueAtPercentile(99));
    double share = (p99 - net) / (double) Math.max(1, p99);
    if (share <= NOTABLE) {
      return new OwnLagShare(net, share, null, null);
    }
    LagCause why = LagCause.ofOwnLag(run);
    return new OwnLagShare(net, share, why.cause(), why.remedy());
  }

  /** The response times that some slices would have had with no own lag. A closed loop has none. */
  static Tally without(List<Slice> slices) {
    Tally net = new Tally();
    for (Slice slice : slices) {
      Tally own = slice.tally();
      net.add(
          Timing.RESPONSE,
          own.times(own.has(Timing.NET_RESPONSE) ? Timing.NET_RESPONSE : Timing.RESPONSE));
    }
    return net;
  }

  /** What a reader of the p99 must know, or nothing while the share is small. */
  public Optional<String> warning() {
    return cause == null
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%.0f%% of the p99 is the generator's own lag, and without it the p99 is %s. Likely cause: %s. %s",
                100 * p99Share,
                Durations.rounded((double) netP99Us),
                cause,
                remedy));
  }
}

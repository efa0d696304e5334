package dev.stampede.results;

import dev.stampede.plan.Plan;
import dev.stampede.plan.Until;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.LatencyBlocks;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import dev.stampede.text.NumberText;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Whether a phase's {@code until} was met, or something else ended the phase first.
 *
 * @param shown the outcome in words
 */
public record UntilResult(String goal, boolean met, String shown) {
  /** The coordinator marks a phase that its {@code until} ended as having made all its progress. */
  public static boolean met(Plan plan, Timeline timeline, int phase) {
    return plan.phases().get(phase).goal().until() != null
        && timeline.progress().getOrDefault(phase, 0.0) >= 1;
  }

  /** Null for a phase with no such goal. */
  static @Nullable UntilResult of(FinishedRun run, int phase, Tally tally) {
    Until until = run.plan().phases().get(phase).goal().until();
    if (until == null) {
      return null;
    }
    boolean met = met(run.plan(), run.timeline(), phase);
    String after =
        String.format(Locale.ROOT, "%.0f s", run.timeline().spans().get(phase).seconds());
    String why =
        until instanceof Until.Precise goal
            ? precision(goal, run.totals().blocksOf(phase), tally.times(Timing.RESPONSE))
            : Lookups.of(tally, HitKind.HIT_RATIO).ratio().isPresent()
                ? "the hit ratio was still moving, or there were too few requests to tell"
                : "the hit ratio is unknown";
    return new UntilResult(
        until.toString(), met, met ? "met after " + after : "not met in " + after + ": " + why);
  }

  private static String precision(Until.Precise goal, LatencyBlocks blocks, Times times) {
    if (blocks.drift().isPresent()) {
      return "response time was drifting";
    }
    return blocks
        .bounds(times, goal.percentile())
        .map(bounds -> bounds.marginAround(times.getValueAtPercentile(goal.percentile())))
        .map(
            margin ->
                margin <= goal.margin().value()
                    ? "the interval had not been that narrow for long enough"
                    : "the interval reached +- " + NumberText.percent(margin))
        .orElse("there were too few seconds or requests for an interval");
  }
}

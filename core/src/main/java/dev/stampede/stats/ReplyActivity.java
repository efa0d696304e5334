package dev.stampede.stats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * When a target answered a workload's requests, and when requests ended with no answer, over one
 * window of about a second. A window has 64 slots of about 17 ms, one bit each, so that the loops
 * and nodes can be merged and a short silence still be seen.
 *
 * @param window counted from the run's start
 * @param waitingSince the earliest instant at which one of the unanswered requests was sent
 */
public record ReplyActivity(
    String workload,
    String target,
    long window,
    long answered,
    long unanswered,
    long waitingSince) {
  private static final int SLOT_BITS = 24;
  private static final int WINDOW_BITS = SLOT_BITS + 6;

  /** The window of an instant of the run. */
  public static long window(long instant) {
    return instant >> WINDOW_BITS;
  }

  /** The bit of an instant in its window. */
  static long slot(long instant) {
    return 1L << (instant >> SLOT_BITS);
  }

  /** The instant at which a slot of a window begins. */
  public static long start(long window, int slot) {
    return (window << WINDOW_BITS) + ((long) slot << SLOT_BITS);
  }

  /** One entry for each workload, target and window. */
  public static List<ReplyActivity> combine(Stream<ReplyActivity> parts) {
    Map<List<Object>, ReplyActivity> sums = new LinkedHashMap<>();
    parts.forEach(
        part ->
            sums.merge(
                List.of(part.workload, part.target, part.window), part, ReplyActivity::plus));
    return List.copyOf(sums.values());
  }

  private ReplyActivity plus(ReplyActivity other) {
    return new ReplyActivity(
        workload,
        target,
        window,
        answered | other.answered,
        unanswered | other.unanswered,
        Math.min(waitingSince, other.waitingSince));
  }
}

package dev.stampede.polygraph.origin;

import dev.stampede.plan.Plan;
import dev.stampede.schedule.Timeline;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Waits for an origin's end: its duration, its idle timeout, or the first end that is put in a
 * queue. A server is idle whenever nothing comes, unlike a client, which must have requests
 * waiting. One thread uses it.
 */
public final class OriginLifetime {
  private final @Nullable Duration idleTimeout;
  private final LongSupplier lastActive;
  private final BlockingQueue<OriginEnd> ends;
  private final long start = System.nanoTime();
  private Timeline timeline;

  /** Starts now. {@code lastActive} gives {@code System.nanoTime} at the last sign of traffic. */
  public OriginLifetime(Plan plan, LongSupplier lastActive, BlockingQueue<OriginEnd> ends) {
    this.idleTimeout = plan.idleTimeout();
    this.lastActive = lastActive;
    this.ends = ends;
    this.timeline = Timeline.of(plan.phases());
  }

  /** The plan's timeline, cut short once the origin has ended. */
  public Timeline timeline() {
    return timeline;
  }

  /** Waits until an instant of the run, and gives what ended the run before then, if anything. */
  public @Nullable OriginEnd await(long instant) throws InterruptedException {
    OriginEnd end = null;
    while (end == null) {
      long idleAt =
          idleTimeout == null
              ? Timeline.NEVER
              : lastActive.getAsLong() - start + idleTimeout.toNanos();
      long limit = Math.min(timeline.end(), idleAt);
      long now = now();
      if (now >= limit) {
        end = now >= timeline.end() ? OriginEnd.GOAL : OriginEnd.IDLE;
      } else if (now >= instant) {
        return null;
      } else {
        end = ends.poll(Math.min(instant, limit) - now, TimeUnit.NANOSECONDS);
      }
    }
    timeline = timeline.stop(now());
    return end;
  }

  private long now() {
    return System.nanoTime() - start;
  }
}

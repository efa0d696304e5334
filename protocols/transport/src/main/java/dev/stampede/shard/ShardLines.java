package dev.stampede.shard;

import dev.stampede.feed.FeedLine;
import dev.stampede.feed.LineQueue;
import dev.stampede.plan.Replay;
import dev.stampede.schedule.LineClaim;
import dev.stampede.schedule.ShardId;
import dev.stampede.schedule.Timeline;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a trace that one shard is about to send: which is next, when it is due, and whether
 * it has been claimed. Instants are nanoseconds from the run's start. Only the loop's thread may
 * touch it.
 */
final class ShardLines {
  /** With this many due and waiting for a client, further lines are counted as unsent. */
  private static final int MOST_DUE = 65_536;

  /** Lines are claimed about this long before they are sent. */
  private static final long CLAIM_NANOS = 100_000_000;

  /** A shard that sends fewer than this in that time claims one line at a time. */
  private static final int FEW = 16;

  private final ReplayShare share;
  private final LineQueue queue;
  private final boolean timed;
  private final long[] left;

  /** Out of the queue, and not yet due or sent. */
  private final ArrayDeque<FeedLine> ahead = new ArrayDeque<>();

  /** With a speed, the line of each arrival in the backlog. */
  private final ArrayDeque<FeedLine> due = new ArrayDeque<>();

  private long noted;
  private long periodStart;
  private int inPeriod;
  private int inLastPeriod;
  private boolean held;
  private boolean exhaustionReported;

  ShardLines(ReplayShare share, Replay replay, int phases) {
    this.share = share;
    this.queue = share.queue();

    this.timed = replay.speed() != null;
    this.left = new long[phases];
    Arrays.setAll(left, phase -> share.lines().getOrDefault(phase, Long.MAX_VALUE));
    this.noted = share.claims() ? 0 : Long.MAX_VALUE;
    this.held = share.adopted();
  }

  ShardId id() {
    return share.id();
  }

  /** The quota of a phase whose goal is a number of lines. */
  Quota quota(int phase, long lines) {
    Quota quota =
        new Quota(
            new Quota.Listener() {
              @Override
              public void low(long total) {}

              @Override
              public void spent(long total, long failures, long instant) {
                share.listener().sent(share.id(), phase, instant);
              }
            });
    quota.extend(lines);
    return quota;
  }

  /** Reports the phases in which it has nothing to send. */
  void start(long now) {
    share
        .lines()
        .forEach(
            (phase, lines) -> {
              if (lines == 0) {
                share.listener().sent(share.id(), phase, now);
              }
            });
  }

  /** The clients of an adopted shard have connected. */
  void release() {
    held = false;
  }

  /** When the next line is due by the log, as far as that is known. */
  long nextDue() {
    // A lost node's overdue lines were nobody's to send, so they wait and are not dropped.
    FeedLine next = held || (share.adopted() && isFull()) ? null : upcoming();
    return next == null ? Timeline.NEVER : next.due();
  }

  boolean isFull() {
    return due.size() >= MOST_DUE;
  }

  /** The next line has fallen due, and goes to the backlog or is dropped. */
  void admit(int phase, boolean kept) {
    FeedLine line = ahead.remove();
    left[phase]--;
    if (kept) {
      due.add(line);
    }
  }

  /** The oldest arrival in the backlog will not be sent. */
  void abandonOldest() {
    if (timed) {
      due.remove();
    }
  }

  /** Whether the next line has been read and claimed. */
  boolean ready() {
    FeedLine next = timed ? due.peek() : upcoming();
    return next != null && next.position() < noted;
  }

  /** Whether a closed loop has lines to go in this phase. */
  boolean remainIn(int phase) {
    return left[phase] > 0 && share.ofRate().orElse(1) > 0;
  }

  /** Takes the line that is {@link #ready}. */
  FeedLine take(int phase) {
    inPeriod++;
    if (timed) {
      return due.remove();
    }
    left[phase]--;
    return ahead.remove();
  }

  /**
   * Claims the lines that will soon be sent, if that is needed and it is time to.
   *
   * @param waiting arrivals that wait for a line
   * @param clients those that could send at once in a closed loop
   */
  void claim(long now, int phase, int waiting, int clients) {
    if (!share.claims()) {
      return;
    }
    int before = ahead.size();
    if (!timed) {
      long wanted = Math.min(Math.max(pace(now), Math.max(waiting, clients)), MOST_DUE);
      wanted = Math.min(wanted, Math.max(left[phase], waiting));
      while (before <= wanted / 2 && ahead.size() < wanted && queue.peek() != null) {
        ahead.add(queue.remove());
      }
    } else if (nextClaim() <= now) {
      while (nextClaim() <= now + CLAIM_NANOS) {
        ahead.add(queue.remove());
      }
    }
    if (ahead.size() > before) {
      report(ahead.getLast().position() + 1, phase, ahead.size());
    }
  }

  /** When {@link #claim} next has something to do by the clock. */
  long nextClaim() {
    FeedLine next = timed && share.claims() && ahead.size() < MOST_DUE ? queue.peek() : null;
    return next == null ? Timeline.NEVER : next.due() - CLAIM_NANOS;
  }

  void onNoted(long upTo) {
    noted = Math.max(noted, upTo);
  }

  /** The shard stops, and hands back what it has claimed and not begun. */
  void finish(int phase) {
    if (share.claims() && !ahead.isEmpty()) {
      report(ahead.element().position(), phase, 0);
    }
  }

  /** Nothing is in flight. Reports once if nothing is left to send either. */
  void idle(long now) {
    if (timed && !exhaustionReported && ahead.isEmpty() && due.isEmpty() && queue.exhausted()) {

      exhaustionReported = true;
      share.listener().exhausted(share.id(), now);
    }
  }

  private @Nullable FeedLine upcoming() {
    if (ahead.isEmpty() && !share.claims() && queue.peek() != null) {
      ahead.add(queue.remove());
    }
    return ahead.peek();
  }

  private int pace(long now) {
    if (now - periodStart >= CLAIM_NANOS) {
      periodStart = now;
      inLastPeriod = inPeriod;
      inPeriod = 0;
    }
    int recent = Math.max(inPeriod, inLastPeriod);
    return recent < FEW ? 1 : recent;
  }

  private void report(long upTo, int phase, int unsent) {
    share
        .listener()
        .claimed(new LineClaim(share.id(), upTo, phase, Math.max(0, left[phase] - unsent)));
  }
}

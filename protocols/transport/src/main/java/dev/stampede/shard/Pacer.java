package dev.stampede.shard;

import dev.stampede.plan.Pacing;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.Arrivals;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.Timeline;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Walks one shard through the phases, and says which clients are active and which requests are due.
 * It has no clock and no sockets: instants are nanoseconds from the run's start, passed in.
 */
final class Pacer {
  /**
   * More arrivals than this wait for the next call, so that an impossible rate cannot hold the
   * loop.
   */
  private static final int MOST_ARRIVALS_AT_ONCE = 200_000;

  private static final long POPULATION_STEP_NANOS = 10_000_000;

  private final List<Phase> phases;
  private final List<Quota> quotas;
  private final ClientPartition partition;
  private final RequestAccounting accounting;
  private final Backlog backlog;
  private final long maxLag;
  private final @Nullable Arrivals arrivals;
  private @Nullable ShardLines timed;
  private OptionalDouble shareOfRate = OptionalDouble.empty();
  private double rate;
  private Timeline timeline;
  private int phase;
  private boolean begun;
  private boolean running;
  private boolean starved;
  private boolean ended;
  private int active;
  private long nextEvent;
  private long takenAhead;
  private double counted;

  Pacer(
      Plan plan,
      Workload workload,
      ClientPartition partition,
      List<Quota> quotas,
      RequestAccounting accounting,
      Backlog backlog,
      SplittableRandom random) {
    this.phases = plan.phases();
    this.quotas = quotas;
    this.partition = partition;
    this.accounting = accounting;
    this.backlog = backlog;
    this.maxLag = plan.maxLag().toNanos();
    this.timeline = Timeline.of(phases);
    if (workload.pacing() instanceof Pacing.OpenLoop open) {
      this.arrivals = new Arrivals(open.arrival(), random, partition.stagger());
      this.rate = open.rate().perSecond();
    } else {
      this.arrivals = null;
      this.rate = 0;
    }
  }

  /** The current phase, or the one that ran last. */
  int phase() {
    return phase;
  }

  /** Whether the current phase is still on. */
  boolean running() {
    return running;
  }

  /** Whether the last phase is over. */
  boolean ended() {
    return ended;
  }

  boolean closedLoop() {
    return (arrivals == null && timed == null) || preloading();
  }

  boolean preloading() {
    return phases.get(phase).goal().preload();
  }

  Timeline timeline() {
    return timeline;
  }

  /** How many of the shard's clients may send, counted from its first. */
  int active() {
    return active;
  }

  /** When {@link #advance} next has something to do. */
  long nextEvent() {
    return nextEvent;
  }

  /** Takes its arrivals from the times of these lines. */
  void followLog(ShardLines lines) {
    timed = lines;
  }

  /** Takes this part of the workload's rate, if there is one, whatever its part of the clients. */
  void takeShare(OptionalDouble ofRate) {
    shareOfRate = ofRate;
  }

  /** More lines have been read, so one may be due sooner than was thought. */
  void reconsider() {
    nextEvent = 0;
  }

  void follow(Timeline changed) {
    timeline = changed;
    nextEvent = 0;
  }

  /**
   * The quota has grown. Arrivals that stopped for want of it go on from now, since the pause was
   * not the target's.
   */
  void resume(long now) {
    if (starved && running) {
      startArrivals(now);
      nextEvent = now;
    }
  }

  /** Goes on from now at another rate of the whole workload, which may be 0. */
  void pace(double perSecond, long now) {
    if (arrivals != null && perSecond != rate) {
      rate = perSecond;
      if (running && !starved) {
        startArrivals(now);
        nextEvent = now;
      }
    }
  }

  boolean firstPhaseRanOutOfTime() {
    Duration limit = phases.get(0).goal().duration();
    return limit != null && timeline.end(0) - timeline.start(0) >= limit.toNanos();
  }

  /** Takes one request from the current phase's quota, if it has one. */
  boolean takeQuota() {
    return !phases.get(phase).hasQuota() || quotas.get(phase).take(1) == 1;
  }

  /** Takes a request now in place of the next arrival, if the phase allows one. */
  boolean takeAhead() {
    boolean taken = running && takeQuota();
    takenAhead += taken ? 1 : 0;
    return taken;
  }

  /**
   * Lets a request stand for up to this many more arrivals of its phase, those that are due first
   * and then those to come. Returns how many the quota had room for.
   */
  int absorb(int ofPhase, int wanted, long now) {
    int due = 0;
    for (; due < wanted && backlog.size() > 0 && backlog.oldestPhase() == ofPhase; due++) {
      if (now - backlog.oldestInstant() > maxLag) {
        accounting.overdue(ofPhase);
      }
      backlog.removeOldest();
    }
    int early =
        phases.get(ofPhase).hasQuota() ? quotas.get(ofPhase).take(wanted - due) : wanted - due;
    if (arrivals != null) {
      takenAhead += early;
      accounting.absorbed(ofPhase, due, early);
    }
    return due + early;
  }

  /** Moves to this instant, putting the arrivals up to it in the backlog. */
  void advance(long now) {
    nextEvent = Timeline.NEVER;
    while (!ended) {
      if (running) {
        admit(now);
        if (now < timeline.end(phase)) {
          followCount(now);
          active = partition.active(phases.get(phase).population().at(progress(now)));
          nextEvent =
              Math.min(
                  timeline.end(phase),
                  Math.min(
                      nextArrival(),
                      phases.get(phase).population().steady()
                          ? Timeline.NEVER
                          : now + POPULATION_STEP_NANOS));
          return;
        }
        running = false;
      }
      int next = begun ? phase + 1 : 0;
      if (next == phases.size() || timeline.start(next) >= timeline.end()) {
        ended = timeline.end() <= now;
        nextEvent = ended ? Timeline.NEVER : timeline.end();
        return;
      } else if (timeline.start(next) > now) {
        nextEvent = timeline.start(next);
        return;
      }
      phase = next;
      begun = true;
      counted = 0;
      running = true;
      active = partition.active(phases.get(phase).population().from());
      startArrivals(timeline.start(phase));
    }
  }

  private long nextArrival() {
    if (timed != null && !starved) {
      return timed.nextDue();
    }
    return arrivals == null || starved ? Timeline.NEVER : arrivals.next();
  }

  private void startArrivals(long from) {
    starved = false;
    if (arrivals != null && !preloading()) {
      Phase current = phases.get(phase);
      arrivals.follow(
          from,
          timeline.end(phase),
          instant ->
              rate
                  * current.load().at(progress(instant))
                  * shareOfRate.orElse(partition.share(current.population().at(progress(instant)))),
          current.goal().duration() == null
              || (current.load().steady() && current.population().steady()));
    }
  }

  /** Takes the step along a count that the coordinator has announced, if it has. */
  private void followCount(long now) {
    if (phases.get(phase).goal().duration() == null && !timeline.progress().isEmpty()) {
      double announced = timeline.progress().getOrDefault(phase, 0.0);
      if (announced != counted) {
        counted = announced;
        startArrivals(now);
      }
    }
  }

  private void admit(long now) {
    long until = Math.min(now, timeline.end(phase) - 1);
    if (timed != null) {
      admitLines(timed, until, now);
    }
    for (int left = MOST_ARRIVALS_AT_ONCE;
        arrivals != null && left > 0 && nextArrival() <= until;
        left--) {
      long due = arrivals.next();
      if (takenAhead > 0) {
        takenAhead--;
        arrivals.advance();
        continue;
      } else if (backlog.isFull()) {
        accounting.scheduled(phase);
        accounting.dropped(phase);
      } else if (takeQuota()) {
        backlog.add(due, phase, now);
        accounting.scheduled(phase);
      } else {
        starved = true;
        return;
      }
      if (now - due > maxLag) {
        accounting.late(phase);
      }
      arrivals.advance();
    }
  }

  private void admitLines(ShardLines lines, long until, long now) {
    for (int left = MOST_ARRIVALS_AT_ONCE; left > 0 && nextArrival() <= until; left--) {
      long due = nextArrival();
      if (!takeQuota()) {
        starved = true;
        return;
      }
      boolean kept = !lines.isFull();
      lines.admit(phase, kept);
      accounting.scheduled(phase);
      if (kept) {
        backlog.add(due, phase, now);
      } else {
        accounting.dropped(phase);
        if (phases.get(phase).hasQuota()) {
          quotas.get(phase).end(1, true, now);
        }
      }
      if (now - due > maxLag) {
        accounting.late(phase);
      }
    }
  }

  /** How far along its ramps the current phase is. */
  double progress(long instant) {
    Duration duration = phases.get(phase).goal().duration();
    return duration == null
        ? counted
        : (instant - timeline.start(phase)) / (double) duration.toNanos();
  }
}

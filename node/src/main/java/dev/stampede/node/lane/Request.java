package dev.stampede.node.lane;

import dev.stampede.stats.Counter;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Series;
import org.jspecify.annotations.Nullable;

/** One request in flight. It is reused as soon as it ends, so a client must then let go of it. */
public final class Request {
  private final Lane lane;
  final Seat seat;
  Series series;
  int phase;
  int units;
  long scheduled;
  long sent;
  boolean live;
  boolean queued;
  @Nullable Request older;
  @Nullable Request newer;

  Request(Lane lane, Seat seat, Series series) {
    this.lane = lane;
    this.seat = seat;
    this.series = series;
  }

  /**
   * Files the request under an operation and target. The last choice before it ends gets its
   * outcome and times.
   */
  public void as(Series series) {
    this.series = series;
  }

  /** The index of the phase that scheduled it. */
  public int phase() {
    return phase;
  }

  /** Whether it is one of the requests that its client owes the preload phase. */
  public boolean isPreload() {
    return lane.preloads(phase);
  }

  /**
   * Makes it count as up to this many toward the rate and the phase's goal, and returns how many it
   * may. Only traffic that weighs its requests calls this, once, from {@link Client#send}.
   */
  public int weigh(int wanted) {
    units += lane.absorb(this, wanted - units);
    return units;
  }

  /**
   * It cannot go out yet, for want of something of the generator's own such as a connection. Until
   * {@link #dequeue}, its time is send lag and no timeout runs.
   */
  public void queue() {
    lane.queue(this);
  }

  /**
   * It goes out now: its service time and its timeout start here. Nothing, if it was not queued.
   */
  public void dequeue() {
    lane.dequeue(this);
  }

  /** Adds to a counter of the request's series and phase. */
  public void count(Counter counter, long amount) {
    series.add(phase, counter, amount);
  }

  /** Counts a case and keeps the interval's first in words, for the summary to show. */
  public void count(Counter counter, String example) {
    count(counter, 1);
    series.example(phase, counter, example);
  }

  /** The whole reply has come, and it is not an error. */
  public void complete() {
    lane.end(this, null);
  }

  public void fail(Failure failure) {
    lane.end(this, failure);
  }
}

package dev.stampede.shard;

import static java.util.Objects.requireNonNull;

import dev.stampede.feed.FeedLine;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Series;
import dev.stampede.stats.Timing;
import org.jspecify.annotations.Nullable;

/** One request in flight. It is reused as soon as it ends, so a client must then let go of it. */
public final class Request {
  /** For a time that a request does not have. */
  static final long NONE = -1;

  private final WorkloadShard shard;
  final ClientSlot slot;
  Series series;
  int phase;
  int units;
  long scheduled;
  long sent;
  long firstByte;
  long ownLag;
  boolean live;
  boolean queued;
  boolean holdsPlace;
  boolean extra;
  @Nullable LegGroup group;
  @Nullable FeedLine line;
  @Nullable Object following;
  @Nullable Request older;
  @Nullable Request newer;

  Request(WorkloadShard shard, ClientSlot slot, Series series) {
    this.shard = shard;
    this.slot = slot;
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
    return shard.preloads(phase);
  }

  /** In a replay, what {@link TraceLines#prepare} made of the line that it is to send. */
  public <T> T line(Class<T> type) {
    return type.cast(requireNonNull(line).prepared());
  }

  /**
   * In a replay, before it ends: its line needs one more request, such as the set after a miss.
   * That is due at once, goes before the key's next line, and counts toward no rate or goal.
   *
   * @param next what {@link #line} gives for that request
   */
  public void followWith(Object next) {
    following = next;
  }

  /** Whether it was asked for with {@link ClientSlot#extra} or {@link #followWith}. */
  public boolean isExtra() {
    return extra;
  }

  /**
   * Gives its place in its client's capacity back before it ends, so that other requests need not
   * wait for it. It stays outstanding, and its times and its timeout run on.
   */
  public void releasePlace() {
    shard.dispatcher.releasePlace(this);
  }

  /**
   * Makes it count as up to this many toward the rate and the phase's goal, and returns how many it
   * may. Only traffic that weighs its requests calls this, once, from {@link Client#send}.
   */
  public int weigh(int wanted) {
    units += shard.absorb(this, wanted - units);
    return units;
  }

  /**
   * Starts another request that goes out with this one, as a leg of the same operation, or returns
   * null if the phase has no room for it. A leg counts toward the rate and the goals like any
   * request, but all the legs take one place of the client's capacity. Only for {@link
   * Client#send}, before any leg has ended.
   */
  public @Nullable Request addLeg() {
    return shard.dispatcher.addLeg(this);
  }

  /** Has the time from the first leg's scheduled instant to the last one's end recorded too. */
  public void timeWithLegs(Series series, Timing timing) {
    shard.dispatcher.groupOf(this).timeAs(series, timing);
  }

  /**
   * It cannot go out yet, for want of something of the generator's own such as a connection. Until
   * {@link #dequeue}, its time is send lag and no timeout runs.
   */
  public void queue() {
    shard.queue(this);
  }

  /**
   * It goes out now: if it was queued, its service time and its timeout start here. Returns false
   * if it must not, since the run is over and has counted it as unsent.
   */
  public boolean dequeue() {
    shard.dequeue(this);
    return !shard.finished();
  }

  /** The first byte of its reply is here. Later calls do nothing. */
  public void firstByte() {
    if (firstByte == NONE) {
      firstByte = shard.arrival(this);
    }
  }

  /** How long the target has had it. */
  public long nanosSinceSent() {
    return shard.now() - sent;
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
    shard.end(this, null);
  }

  public void fail(Failure failure) {
    shard.end(this, failure);
  }
}

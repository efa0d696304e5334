package dev.stampede.shard;

import dev.stampede.shard.ShardClock.Wakeup;
import dev.stampede.stats.Series;
import java.util.ArrayDeque;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What a shard keeps for one client, and the client's handle on its shard. */
public final class ClientSlot {
  static final int NOT_READY = -1;

  private final WorkloadShard shard;
  private final SplittableRandom random;
  private final ArrayDeque<Request> spare = new ArrayDeque<>(1);
  final SplittableRandom thinking;
  final int position;
  final ExtraRequests extrasDue = new ExtraRequests();
  @Nullable Client client;
  @Nullable Wakeup pause;
  long preloadLeft;
  int free;
  int owed;
  int readyIndex = NOT_READY;

  ClientSlot(WorkloadShard shard, int position, long seed) {
    this.shard = shard;
    this.position = position;
    this.random = new SplittableRandom(seed);
    this.thinking = random.split();
  }

  public WorkloadShard shard() {
    return shard;
  }

  /** The client's number among all of its workload's, over the whole cluster, from 0. */
  public int number() {
    return shard.partition().client(position);
  }

  /**
   * The client's own random choices, which follow from the plan's seed, the workload's name and
   * {@link #number}.
   */
  public SplittableRandom random() {
    return random;
  }

  /** Makes a connected client available to the shard. */
  public void attach(Client client) {
    this.client = client;
    this.free = client.capacity();
    this.preloadLeft =
        shard.workload().traffic().preloadRequests(number(), shard.partition().population());
    shard.dispatcher.updateReadiness(this);
  }

  /**
   * Asks for one more request as soon as the client can take it, as for an object that a reply
   * embeds. It skips the think time or stands in for an arrival, so the rate and the goals count
   * it.
   */
  public void followUp() {
    shard.dispatcher.followUp(this);
  }

  /**
   * Asks for one request on top of the rate, due now and sent as soon as the client has a place. It
   * stands in for no arrival, but is scheduled like any other, and a counted goal counts it.
   */
  public void extra() {
    shard.dispatcher.extra(this);
  }

  /** Keeps one place of the client's capacity busy with no request, until {@link #returnPlace}. */
  public void takePlace() {
    shard.dispatcher.addPlaces(this, -1);
  }

  /** Gives back a place that was taken. The client has waited, so any pause of its ends too. */
  public void returnPlace() {
    pause(0);
    shard.dispatcher.addPlaces(this, 1);
  }

  /** How many follow-ups the client has asked for and not yet been given. */
  public int followUpsOwed() {
    return owed;
  }

  /**
   * Keeps the client from starting a request for this long. 0 lets it go on. In an open loop, an
   * arrival that has to wait for it counts the wait as send lag.
   */
  public void pause(long nanos) {
    shard.dispatcher.pause(this, nanos);
  }

  Request borrow(Series series) {
    Request request = spare.pollLast();
    return request != null ? request : new Request(shard, this, series);
  }

  void giveBack(Request request) {
    spare.add(request);
  }

  /** The instants at which one client asked for requests on top of the rate, oldest first. */
  static final class ExtraRequests {
    private static final long[] NONE = {};

    private long[] instants = NONE;
    private int head;
    private int size;

    /** Whether the client is in its shard's line. */
    private boolean inLine;

    /** Returns whether the client has to join its shard's line. */
    boolean add(long instant) {
      if (size == instants.length) {
        long[] larger = new long[Math.max(4, 2 * size)];
        for (int i = 0; i < size; i++) {
          larger[i] = instants[(head + i) % size];
        }
        instants = larger;
        head = 0;
      }
      instants[(head + size++) % instants.length] = instant;
      boolean joins = !inLine;
      inLine = true;
      return joins;
    }

    boolean isEmpty() {
      return size == 0;
    }

    long remove() {
      long instant = instants[head];
      head = (head + 1) % instants.length;
      size--;
      return instant;
    }

    /** The client has had its turn. Returns whether it has to join the line again. */
    boolean stillWaiting() {
      inLine = size > 0;
      return inLine;
    }
  }
}

package dev.stampede.polygraph.world;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * One shard's schedule of {@link Locality}: a ring with a slot for each coming request. A slot
 * holds any number of objects, since turning some away would thin out the short distances. Objects
 * that fall due wait for a repeat of their cachability, which takes the latest.
 */
final class RevisitPlan {
  /** No object has this id. */
  static final long NONE = 0;

  private static final int EMPTY = -1;
  private static final int MOST_WAITING = 64;

  private final Locality locality;
  private final KindSequence kindSequence;
  private final int shards;
  private final int depth;
  // These two are indexed by the slot of the visit that made the plan, and chain a slot's objects.
  private final long[] planned;
  private final int[] next;
  private final int[] first;
  private final long[][] waiting = new long[2][MOST_WAITING];
  private final int[] top = new int[2];
  private final int[] released = new int[2];
  private long now;

  RevisitPlan(Locality locality, KindSequence kindSequence, int shards) {
    this.locality = locality;
    this.kindSequence = kindSequence;
    this.shards = shards;
    this.depth = Math.max(1, locality.depth() / shards);
    this.planned = new long[depth + 1];
    this.next = new int[depth + 1];
    this.first = new int[depth + 1];
    Arrays.fill(first, EMPTY);
  }

  int depth() {
    return depth;
  }

  /** Takes an object of this cachability that is due, or gives {@link #NONE}. */
  long take(boolean cachable) {
    int stack = cachable ? 1 : 0;
    long id = waiting[stack][top[stack]];
    waiting[stack][top[stack]] = NONE;
    top[stack] = Math.floorMod(top[stack] - 1, MOST_WAITING);
    return id;
  }

  /**
   * Plans the next visit to the object just requested, and moves on by one request. A negated id
   * comes back negated, so a caller can mark it.
   */
  void visited(long id, RandomGenerator random) {
    long blur = (long) (random.nextDouble() * (2 * locality.delta() + 1)) - locality.delta();
    // Distances count the whole cluster's requests, of which this shard sends its share.
    long ahead = Math.round(((double) locality.distance().sample(random) + blur) / shards);
    if (ahead <= depth) {
      int visit = slot(now);
      int due = slot(now + Math.max(1, ahead));
      planned[visit] = id;
      next[visit] = first[due];
      first[due] = visit;
    }
    release(slot(++now), random);
  }

  /** Stacks a slot's objects in random order: the chain's own order would favour long distances. */
  private void release(int current, RandomGenerator random) {
    Arrays.fill(released, 0);
    for (int visit = first[current]; visit != EMPTY; visit = next[visit]) {
      int stack = WebObject.cachable(kindSequence.kind(Math.abs(planned[visit]))) ? 1 : 0;
      top[stack] = (top[stack] + 1) % MOST_WAITING;
      int place = Math.floorMod(top[stack] - random.nextInt(++released[stack]), MOST_WAITING);
      waiting[stack][top[stack]] = waiting[stack][place];
      waiting[stack][place] = planned[visit];
    }
    first[current] = EMPTY;
  }

  private int slot(long request) {
    return (int) (request % first.length);
  }
}

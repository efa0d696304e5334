package dev.stampede.polygraph.world;

import dev.stampede.random.KeyedRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One shard's choice of objects from a world that all shards share. A shard introduces objects of
 * its own, and repeats those of every shard that it has heard of. Memory does not grow with the
 * number of objects, and a choice allocates nothing. For one thread.
 *
 * <p>With no sockets, call {@link #next} and then {@link #settle} at once, and ask a {@link
 * ObjectTraits} for the object's size.
 */
public final class ObjectStream {
  private static final int NEIGHBOURS = 4;
  private static final int MOST_PUT_OFF = 128;

  private final World world;
  private final Popularity popularity;
  private final double repeatShare;
  private final ObjectTraits catalog;
  private final int shard;
  private final int shards;
  private final long capacity;
  private final KindSequence kindSequence;
  private final ObjectCounts objectCounts;
  private final NewObjects newObjects;
  private final @Nullable RevisitPlan plan;
  private final KeyedRandom random = new KeyedRandom();
  private final WebObject neighbour = new WebObject();
  private long oneOffs;
  private int putOff;

  /** The stream of one shard, counted from 0, among this many. */
  public ObjectStream(TrafficModel model, ObjectTraits catalog, int shard, int shards) {
    this.world = model.world();
    this.popularity = model.popularity();
    this.repeatShare = model.repeatShare();
    this.catalog = catalog;
    this.shard = shard;
    this.shards = shards;
    this.capacity = capacityOf(shard);
    this.kindSequence = new KindSequence(model.contents(), shards);
    this.objectCounts = new ObjectCounts(shard, shards);
    this.plan =
        model.locality() == null ? null : new RevisitPlan(model.locality(), kindSequence, shards);
    long lastPrefilled = kindSequence.lastOfCachable(world.prefilled());
    this.newObjects = new NewObjects(shareOf(lastPrefilled, shard));
    prefill(lastPrefilled);
    if (popularity.workingSet() != null) {
      objectCounts.limit(popularity.workingSet());
    }
  }

  /** Chooses the next object. */
  public void next(RandomGenerator robot, ObjectChoice visit) {
    next(robot, 1, true, visit);
  }

  /**
   * Chooses the next object, with exactly one draw from the robot's generator.
   *
   * @param recurrenceFactor scales the chance of a repeat
   * @param fills whether the request would put a new object in a cache. If not, a new object is a
   *     one-off, which is never repeated.
   */
  public void next(
      RandomGenerator robot, double recurrenceFactor, boolean fills, ObjectChoice visit) {
    random.reset(robot.nextLong(), newObjects.started());
    visit.repeat = repeats(random.nextDouble() < repeatShare * recurrenceFactor);
    long id = visit.repeat ? repeated(anyKind()) : RevisitPlan.NONE;
    visit.repeat = id != RevisitPlan.NONE;
    visit.introduces = !visit.repeat && fills;
    if (!visit.repeat && !fills) {
      oneOff(visit);
      return;
    } else if (!visit.repeat) {
      visit.index = newObjects.start();
      id = id(shard, visit.index);
    }
    visit.object().set(id, kindSequence.kind(id));
    if (plan != null) {
      plan.visited(visit.repeat ? id : -kindSequence.id(shard, visit.index), random);
    }
  }

  /** Chooses an object outside the world, for a request that would remove it from a cache. */
  public void oneOff(ObjectChoice visit) {
    visit.repeat = false;
    visit.introduces = false;
    long number = kindSequence.id(shard, oneOffs++);
    visit.object().set(-number, kindSequence.kind(number));
  }

  /** Ends a visit, whether or not it succeeded. Its object may be repeated from then on. */
  public void settle(ObjectChoice visit) {
    if (visit.introduces) {
      visit.introduces = false;
      newObjects.settle(visit.index);
    }
  }

  /** Drops the repeats that were put off, so that they do not raise a later phase's ratio. */
  public void startPhase() {
    putOff = 0;
  }

  /** How many of this shard's objects other shards may repeat. */
  public long settled() {
    return newObjects.settled();
  }

  /** Takes in every shard's {@link #settled} count, by shard. */
  public void learn(long[] settled) {
    objectCounts.learn(settled);
  }

  /** Keeps the working set at its present size from now on. */
  public void freezeWorkingSet() {
    objectCounts.own(newObjects.settled());
    objectCounts.limit(objectCounts.total());
  }

  /** Whether the working set has a limit, and has reached it. */
  public boolean frozen() {
    return objectCounts.full();
  }

  /**
   * Until the first reply comes, no repeat could hit. A few are put off; past that, objects still
   * on their way are repeated, so that a slow origin does not lower the offered ratio.
   */
  private boolean repeats(boolean drawn) {
    objectCounts.own(newObjects.settled());
    if (objectCounts.workingSet() > 0) {
      boolean owed = !drawn && putOff > 0;
      putOff -= owed ? 1 : 0;
      return drawn || owed || full();
    } else if (newObjects.started() == 0 || !(drawn || full()) || putsOff()) {
      return false;
    }
    objectCounts.own(newObjects.started());
    return true;
  }

  private boolean full() {
    return newObjects.started() >= capacity;
  }

  /** Puts a repeat off, if one more may be. */
  private boolean putsOff() {
    boolean room = putOff < MOST_PUT_OFF && !full();
    putOff += room ? 1 : 0;
    return room;
  }

  private int anyKind() {
    return kindSequence.kind((long) (random.nextDouble() * KindSequence.SIZE));
  }

  /** The object to ask for again, or {@link RevisitPlan#NONE} when the repeat is put off. */
  private long repeated(int kind) {
    long planned = planned(kind);
    if (planned != RevisitPlan.NONE) {
      return planned;
    }
    int owner =
        shards == 1
            ? 0
            : objectCounts.shardAt((long) (random.nextDouble() * objectCounts.workingSet()));
    long end = objectCounts.count(owner);
    long window = objectCounts.window(owner);
    long start = end - window;
    Popularity.HotSet hot = popularity.hotSet();
    if (hot != null && random.nextDouble() < hot.probability().value()) {
      long size = Math.max(1, Math.round(window * hot.size().value()));
      // It stays put until the working set slides past it, then jumps to the newest objects.
      long stride = window - size + 1;
      long hotStart = (end - size) / stride * stride;
      if (kindSequence.rank(kind, owner, hotStart + size)
          > kindSequence.rank(kind, owner, hotStart)) {
        start = hotStart;
        end = hotStart + size;
      }
    }
    double spread = (double) objectCounts.workingSet() / window;
    long first = kindSequence.rank(kind, owner, start);
    long last = kindSequence.rank(kind, owner, end) - 1;
    if (last < first) {
      // Taking another kind while this one is on its way would skew the share that is cachable.
      long awaited =
          kindSequence.index(kind, shard, kindSequence.rank(kind, shard, newObjects.settled()));
      if (awaited >= newObjects.started()) {
        return id(owner, end - 1 - age(end - start, spread));
      }
      return WebObject.cachable(kind) && putsOff() ? RevisitPlan.NONE : id(shard, awaited);
    }
    long rank = last - age(last - first + 1, spread);
    if (WebObject.cachable(kind) && random.nextDouble() < popularity.preferSmall().value()) {
      return smallest(
          kind, owner, Math.max(first, rank - NEIGHBOURS), Math.min(last, rank + NEIGHBOURS));
    }
    return id(owner, kindSequence.index(kind, owner, rank));
  }

  /**
   * The object whose planned visit is due, if any. A first visit is planned under its negated id in
   * the natural order, and its plan lapses if the reply has not come.
   */
  private long planned(int kind) {
    long due = plan == null ? RevisitPlan.NONE : plan.take(WebObject.cachable(kind));
    if (due >= 0) {
      return due;
    }
    long index = (-due - 1) / shards;
    return newObjects.answered(index) ? id(shard, index) : RevisitPlan.NONE;
  }

  /**
   * How far from the newest of a shard's objects to go, when the cluster has spread times as many.
   */
  private long age(long objects, double spread) {
    double u = random.nextDouble();
    if (popularity.model() == Popularity.Model.UNIFORM) {
      return (long) (u * objects);
    }
    double skewed = popularity.skew() == 1 ? u : Math.pow(u, popularity.skew());
    double rank = Math.floor(Math.pow(objects * spread + 1, skewed));
    return Math.min(objects - 1, (long) ((rank - 1 + random.nextDouble()) / spread));
  }

  private long smallest(int kind, int owner, long firstRank, long lastRank) {
    long best = 0;
    long bestSize = Long.MAX_VALUE;
    for (long rank = firstRank; rank <= lastRank; rank++) {
      long id = id(owner, kindSequence.index(kind, owner, rank));
      long size = catalog.size(neighbour.set(id, kind));
      if (size < bestSize) {
        best = id;
        bestSize = size;
      }
    }
    return best;
  }

  /** The id that a shard introduces at an index. An order swaps objects only within their kind. */
  private long id(int owner, long index) {
    World.Order order = world.order();
    if (order == null || order.number() == 1 || index >= capacityOf(owner)) {
      return kindSequence.id(owner, index);
    }
    int kind = kindSequence.kind(kindSequence.id(owner, index));
    long block = Math.max(1, shareOf(order.objects(), owner));
    long blockStart = index / block * block;
    long first = kindSequence.rank(kind, owner, blockStart);
    long size =
        kindSequence.rank(kind, owner, Math.min(blockStart + block, capacityOf(owner))) - first;
    long rank =
        first + Shuffle.of(kindSequence.rank(kind, owner, index) - first, size, order.number());
    return kindSequence.id(owner, kindSequence.index(kind, owner, rank));
  }

  private void prefill(long lastId) {
    long[] counts = new long[shards];
    for (int owner = 0; owner < shards; owner++) {
      counts[owner] = shareOf(lastId, owner);
    }
    objectCounts.learn(counts);
    if (plan != null) {
      for (long index = Math.max(0, counts[shard] - plan.depth()); index < counts[shard]; index++) {
        plan.visited(id(shard, index), random.reset(index, index));
      }
    }
  }

  private long capacityOf(int owner) {
    return world.capacity() == null ? Long.MAX_VALUE : shareOf(world.capacity(), owner);
  }

  /** How many of the first ids belong to a shard. */
  private long shareOf(long ids, int owner) {
    return (ids + shards - 1 - owner) / shards;
  }
}

package dev.stampede.polygraph.world;

import dev.stampede.random.KeyedRandom;
import java.math.BigInteger;
import java.util.List;

/**
 * Deals each object id its kind (content type and cachability) from one shuffled, endlessly
 * repeated deck. Kinds then have exact shares, and the n-th object of a kind is found by
 * arithmetic, with no record of the objects.
 *
 * <p>Shards take ids in turn. The deck's size is prime, so every shard meets every card, in the
 * same cyclic order and from its own starting point.
 */
final class KindSequence {
  static final int SIZE = 10_007;

  private final int shards;
  private final byte[] cards = new byte[SIZE];
  private final int[] start;
  private final char[][] before;
  private final char[][] places;

  KindSequence(List<ContentType> types, int shards) {
    if (shards >= SIZE) {
      throw new IllegalArgumentException("A world has fewer than " + SIZE + " shards");
    }
    this.shards = shards;
    deal(types);
    long step = BigInteger.valueOf(shards).modInverse(BigInteger.valueOf(SIZE)).longValue();
    start = new int[shards];
    for (int shard = 0; shard < shards; shard++) {
      start[shard] = (int) ((shard + 1) * step % SIZE);
    }
    before = new char[2 * types.size()][SIZE + 1];
    places = new char[before.length][];
    for (int kind = 0; kind < before.length; kind++) {
      index(kind);
    }
  }

  /** The id of a shard's object, counted from 0. */
  long id(int shard, long index) {
    return index * shards + shard + 1;
  }

  int kind(long id) {
    return cards[(int) (id % SIZE)];
  }

  /**
   * The rank that the first object of this kind at or after a shard's index has. Differences of
   * ranks count objects.
   */
  long rank(int kind, int shard, long index) {
    long place = index + start[shard];
    return place / SIZE * places[kind].length + before[kind][(int) (place % SIZE)];
  }

  /** The inverse of {@link #rank}. */
  long index(int kind, int shard, long rank) {
    int count = places[kind].length;
    return rank / count * SIZE + places[kind][(int) (rank % count)] - start[shard];
  }

  /** The smallest id up to which there are this many cachable objects. */
  long lastOfCachable(long count) {
    int perDeck = 0;
    for (byte card : cards) {
      perDeck += WebObject.cachable(card) ? 1 : 0;
    }
    if (count == 0 || perDeck == 0) {
      return 0;
    }
    long decks = (count - 1) / perDeck;
    long id = decks * SIZE;
    for (long found = decks * perDeck; found < count; ) {
      found += WebObject.cachable(kind(++id)) ? 1 : 0;
    }
    return id;
  }

  private void deal(List<ContentType> types) {
    double total = TrafficModel.totalWeight(types);
    double share = 0;
    int dealt = 0;
    for (int kind = 0; kind < 2 * types.size(); kind++) {
      ContentType type = types.get(kind / 2);
      double part = WebObject.cachable(kind) ? type.cachableShare() : 1 - type.cachableShare();
      share += type.weight() / total * part;
      while (dealt < Math.min(SIZE, Math.round(share * SIZE))) {
        cards[dealt++] = (byte) kind;
      }
    }
    // The shuffle ignores the plan's seed, so an object keeps its kind from run to run.
    KeyedRandom random = new KeyedRandom().reset(SIZE, 0);
    for (int i = SIZE - 1; i > 0; i--) {
      int other = (int) (random.nextDouble() * (i + 1));
      byte card = cards[i];
      cards[i] = cards[other];
      cards[other] = card;
    }
  }

  private void index(int kind) {
    StringBuilder found = new StringBuilder();
    for (int place = 0; place < SIZE; place++) {
      if (kind((long) place * shards) == kind) {
        found.append((char) place);
      }
      before[kind][place + 1] = (char) found.length();
    }
    places[kind] = found.toString().toCharArray();
  }
}

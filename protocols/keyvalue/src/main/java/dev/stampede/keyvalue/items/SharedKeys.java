package dev.stampede.keyvalue.items;

import dev.stampede.random.KeyedRandom;
import dev.stampede.random.Seeds;
import dev.stampede.random.ZipfRanks;
import java.util.random.RandomGenerator;

/**
 * One concurrency's view of a {@link Keyspace}. A key's lengths and value follow from its number
 * alone, so nothing is remembered and any node can verify any value.
 */
public final class SharedKeys implements ItemSource {
  private final Keyspace keyspace;
  private final long owner;
  private final Lengths keyLengths;
  private final Lengths valueLengths;
  private final Lifetimes lifetimes;
  private final RandomGenerator random;
  private final KeyedRandom sizes = new KeyedRandom();
  private final ZipfRanks ranks;
  private final int index;
  private final int concurrencies;
  private long reads;
  private long stores;
  private long preloaded;

  /** Makes the view of the concurrency with this index among all in the cluster. */
  public SharedKeys(
      Keyspace keyspace,
      Profile profile,
      Lifetimes lifetimes,
      int index,
      int concurrencies,
      RandomGenerator random) {
    this.keyspace = keyspace;
    this.keyLengths = profile.keySize();
    this.valueLengths = profile.valueSize();
    this.lifetimes = lifetimes;
    this.index = index;
    this.concurrencies = concurrencies;
    this.random = random;
    // Other sizes make other keys, or a run would fail to verify what an earlier one left behind.
    owner = Seeds.mix(0, keyspace.name() + "/" + keyLengths + "/" + valueLengths);
    ranks = new ZipfRanks(keyspace.keys(), keyspace.zipfExponent());
  }

  @Override
  public boolean chooseStored(Item item) {
    describe(choose(reads++), item);
    return true;
  }

  @Override
  public boolean chooseCounter(Item item) {
    chooseStored(item);
    item.becomeCounter(item.serial());
    return true;
  }

  @Override
  public void chooseToStore(Command command, Item item) {
    describe(choose(stores++), item);
    reserve(command, item);
  }

  @Override
  public void chooseToPreload(Item item) {
    describe(inTurn(preloaded++), item);
    reserve(Command.SET, item);
  }

  @Override
  public boolean reserve(Command command, Item item) {
    item.ttlSeconds(lifetimes.sampleSeconds(random));
    return true;
  }

  @Override
  public void settle(Item item, StoreState fate, long nowMillis) {}

  @Override
  public boolean isUnchanged(Item item) {
    return true;
  }

  // Any concurrency may have deleted it.
  @Override
  public boolean isPresent(Item item) {
    return false;
  }

  private long choose(long turn) {
    return switch (keyspace.popularity()) {
      case UNIFORM -> random.nextLong(keyspace.keys());
      case ZIPF -> ranks.sample(random) - 1;
      case SEQUENTIAL -> inTurn(turn);
    };
  }

  private long inTurn(long turn) {
    return (index + turn * concurrencies) % keyspace.keys();
  }

  private void describe(long number, Item item) {
    sizes.reset(number, number);
    item.identify(owner, number, keyLengths.sampleKey(sizes), valueLengths.sample(sizes));
  }
}

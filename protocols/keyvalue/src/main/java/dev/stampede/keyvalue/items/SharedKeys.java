package dev.stampede.keyvalue.items;

import dev.stampede.random.KeyedRandom;
import dev.stampede.random.Seeds;
import dev.stampede.random.ZipfRanks;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * One concurrency's view of a workload's {@link Keyspace}s. A key's lengths and value follow from
 * its number alone, so nothing is remembered and any node can verify any value.
 */
public final class SharedKeys implements ItemSource {
  private final View[] views;
  private final double allWeights;
  private final RandomGenerator random;
  private final KeyedRandom sizes = new KeyedRandom();
  private final int index;
  private final int concurrencies;

  /** Makes the view of the concurrency with this index among all in the cluster. */
  public SharedKeys(
      KeyValueSettings settings, int index, int concurrencies, RandomGenerator random) {
    this.index = index;
    this.concurrencies = concurrencies;
    this.random = random;
    List<Keyspace> keyspaces = settings.allKeyspaces();
    views = new View[keyspaces.size()];
    Arrays.setAll(views, place -> new View(keyspaces.get(place), place, settings));
    allWeights = keyspaces.stream().mapToDouble(Keyspace::weight).sum();
  }

  @Override
  public boolean chooseStored(Item item) {
    View view = chooseView();
    view.describe(view.choose(view.reads++), item);
    return true;
  }

  @Override
  public boolean chooseCounter(Item item) {
    chooseStored(item);
    item.becomeCounter(item.serial(), views[item.keyspace()].profile);
    return true;
  }

  @Override
  public void chooseToStore(Command command, Item item) {
    View view = chooseView();
    view.describe(view.choose(view.stores++), item);
    reserve(command, item);
  }

  @Override
  public void chooseToPreload(Item item) {
    int place = 0;
    while (place < views.length - 1 && views[place].isPreloaded()) {
      place++;
    }
    View view = views[place];
    view.describe(view.inTurn(view.preloaded++), item);
    reserve(Command.SET, item);
  }

  @Override
  public boolean reserve(Command command, Item item) {
    item.ttlSeconds(views[item.keyspace()].lifetimes.sampleSeconds(random));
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

  private View chooseView() {
    int place = 0;
    if (views.length > 1) {
      double weight = random.nextDouble() * allWeights - views[0].keyspace.weight();
      while (weight >= 0 && place < views.length - 1) {
        weight -= views[++place].keyspace.weight();
      }
    }
    return views[place];
  }

  // Other values make other keys, or a run would fail to verify what an earlier one left behind.
  // A format fixes the keys, so their values then follow from it alone.
  private static long ownerOf(Keyspace keyspace, Profile profile) {
    if (profile.keyFormat() != null) {
      return Seeds.mix(0, profile.keyFormat().toString());
    }
    return Seeds.mix(
        0,
        keyspace.name()
            + "/"
            + profile.keySize()
            + "/"
            + profile.valueSize()
            + (profile.values() == ValueContent.TEXT ? "" : "/" + profile.values())
            + (profile.additionLength() == 0 ? "" : "/+" + profile.additionLength()));
  }

  /** One keyspace, and how far this concurrency has walked it. */
  private final class View {
    final Keyspace keyspace;
    final int place;
    final Profile profile;
    final Lifetimes lifetimes;
    final long owner;
    final ZipfRanks ranks;
    long reads;
    long stores;
    long preloaded;

    View(Keyspace keyspace, int place, KeyValueSettings settings) {
      this.keyspace = keyspace;
      this.place = place;
      profile = keyspace.profile(settings.profile());
      lifetimes = keyspace.lifetimes(settings.lifetimes());
      owner = ownerOf(keyspace, profile);
      ranks = new ZipfRanks(keyspace.keys(), keyspace.zipfExponent());
    }

    boolean isPreloaded() {
      return preloaded >= keyspace.part(index, concurrencies);
    }

    long choose(long turn) {
      return switch (keyspace.popularity()) {
        case UNIFORM -> random.nextLong(keyspace.keys());
        case ZIPF -> ranks.sample(random) - 1;
        case SEQUENTIAL -> inTurn(turn);
      };
    }

    long inTurn(long turn) {
      return (index + turn * concurrencies) % keyspace.keys();
    }

    void describe(long number, Item item) {
      sizes.reset(number, number);
      item.identify(
              owner, number, profile.sampleKeyLength(sizes), profile.valueSize().sample(sizes))
          .shape(profile, place);
    }
  }
}

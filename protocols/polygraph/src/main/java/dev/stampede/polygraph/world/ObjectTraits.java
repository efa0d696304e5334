package dev.stampede.polygraph.world;

import dev.stampede.random.KeyedRandom;
import dev.stampede.random.Seeds;
import java.util.List;

/**
 * Works out an object's size, life cycle and embedded objects from its identity, so nothing is kept
 * per object. For one thread; any two catalogs of the same types and seed agree.
 */
public final class ObjectTraits {
  /** How long an object with no life cycle stays fresh, in seconds. */
  public static final long YEAR = 31_536_000;

  /** The most objects that one container embeds. */
  public static final int MOST_EMBEDDED = 255;

  /** The most embedded objects that wait for one robot. */
  public static final int MOST_EMBEDDED_WAITING = 1_024;

  /** How many containers deep a robot goes, since a foreign page may embed itself. */
  public static final int DEEPEST_EMBEDDING = 8;

  private static final long START_OF_2000 = 946_684_800;

  private enum Trait {
    SIZE,
    LIFE,
    MODIFICATION,
    CHECKSUM,
    EMBEDDED_COUNT,
    EMBEDDED
  }

  private final List<ContentType> types;
  private final List<Weighted<Integer>> embeds;
  private final List<Weighted<LifeCycle.Expiry>> expiries;
  private final long seed;
  private final KeyedRandom random = new KeyedRandom();

  public ObjectTraits(List<ContentType> types, long seed) {
    List<String> names = types.stream().map(ContentType::name).toList();
    this.types = types;
    this.embeds = types.stream().map(type -> Weighted.of(type.embeds(), names::indexOf)).toList();
    this.expiries =
        types.stream()
            .map(ContentType::lifeCycle)
            .map(life -> life == null ? List.<LifeCycle.Expiry>of() : life.expires())
            .map(rules -> new Weighted<>(rules, LifeCycle.Expiry::weight))
            .toList();
    this.seed = seed;
  }

  /** Whether the object's content type is one of this catalog's. */
  public boolean knows(WebObject object) {
    return object.type() < types.size();
  }

  /** The length of its body, in bytes. */
  public int size(WebObject object) {
    return types.get(object.type()).size().sample(draws(object, Trait.SIZE, 0));
  }

  public boolean hasChecksum(WebObject object) {
    double share = types.get(object.type()).checksum().value();
    return share > 0 && draws(object, Trait.CHECKSUM, 0).nextDouble() < share;
  }

  public int embeddedCount(WebObject object) {
    var count = types.get(object.type()).embeddedCount();
    return count == null
        ? 0
        : (int) Math.min(MOST_EMBEDDED, count.sample(draws(object, Trait.EMBEDDED_COUNT, 0)));
  }

  /** Fills in the object that a container embeds at a position. */
  public void embedded(WebObject container, int position, WebObject child) {
    KeyedRandom draws = draws(container, Trait.EMBEDDED, position);
    int type = embeds.get(container.type()).pick(draws.nextDouble());
    var share = types.get(type).cachable();
    boolean cachable = share == null ? container.cachable() : draws.nextDouble() < share.value();
    child.set(draws.nextLong() | Long.MIN_VALUE, type, cachable);
  }

  /** Fills in the version that is current at a time, in seconds since 1970. */
  public void version(WebObject object, long now, Version version) {
    LifeCycle life = types.get(object.type()).lifeCycle();
    if (life == null) {
      version.modified = START_OF_2000;
      version.nextModified = Version.NEVER;
      version.expires = now + YEAR;
      version.tellsModified = true;
      return;
    }
    KeyedRandom draws = draws(object, Trait.LIFE, 0);
    long length = Math.max(1, seconds(life.length().nanos(draws)));
    long birth =
        life.birthday() == null
            ? (long) (draws.nextDouble() * length)
            : seconds(life.birthday().nanos(draws));
    version.tellsModified = draws.nextDouble() < life.withLastModified().value();
    Weighted<LifeCycle.Expiry> rules = expiries.get(object.type());
    LifeCycle.Expiry rule = rules.isEmpty() ? null : rules.pick(draws.nextDouble());
    long plus = rule == null ? 0 : seconds(rule.plus().nanos(draws));

    long cycle = Math.floorDiv(now - birth, length) + 1;
    while (modification(object, life, birth, length, cycle) > now) {
      cycle--;
    }
    version.modified = Math.max(1, modification(object, life, birth, length, cycle));
    version.nextModified = modification(object, life, birth, length, cycle + 1);
    version.expires =
        rule == null
            ? Version.NEVER
            : plus
                + switch (rule.from()) {
                  case LAST_MODIFIED -> version.modified;
                  case NOW -> now;
                  case NEXT_MODIFIED -> version.nextModified;
                };
  }

  private long modification(WebObject object, LifeCycle life, long birth, long length, long cycle) {
    double stray = draws(object, Trait.MODIFICATION, cycle).nextDouble() - 0.5;
    return birth + cycle * length + (long) (life.variance().value() * stray * length);
  }

  @SuppressWarnings("EnumOrdinal") // Only tells the traits' generators apart.
  private KeyedRandom draws(WebObject object, Trait trait, long part) {
    long key = Seeds.mix(seed + 8 * part + trait.ordinal(), object.id());
    return random.reset(key, (object.id() - 1) & 0xfffff);
  }

  private static long seconds(long nanos) {
    return nanos / 1_000_000_000L;
  }
}

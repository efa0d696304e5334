package dev.stampede.keyvalue.items;

import java.util.random.RandomGenerator;

/**
 * One concurrency's {@link Window}. Sets walk the slots and put a fresh key in each, with the
 * lengths that the slot had; the other commands pick among the slots at random.
 */
public final class TaskWindow implements ItemSource {
  // A slot's fields lie side by side in one array, so that choosing it touches one cache line.
  private static final int GENERATION = 0;
  private static final int LENGTHS = 1;
  private static final int VERSION_AND_STATE = 2;
  private static final int TTL_SECONDS = 3;
  private static final int STORED_AT_TICKS = 4;

  /** A slot with nothing to read: never used, or its last change failed. */
  private static final int EMPTY = 0;

  private static final int CHANGING = 1;
  private static final int STORED = 2;
  private static final int GONE = 3;
  private static final int STATE_BITS = 2;
  private static final int STATE_MASK = (1 << STATE_BITS) - 1;

  /** Versions differ by their offset in the table, so there are no more than it has. */
  private static final int LAST_VERSION = CharacterTable.SIZE - 1;

  private static final int MILLIS_PER_TICK = 20;
  private static final int MOST_PROBES = 64;

  private final long owner;
  private final int size;
  private final double overwrite;
  private final Profile profile;
  private final Lifetimes lifetimes;
  private final RandomGenerator random;
  private final WindowGroup group;
  private final int fields;
  private final int[] slots;
  private int used;
  private int cursor;
  private boolean inGroup;
  private long latestMillis;

  /** Makes an empty window. The owner's low 48 bits start each key, and no other may share them. */
  public TaskWindow(
      long owner,
      Window window,
      Profile profile,
      Lifetimes lifetimes,
      WindowGroup group,
      RandomGenerator random) {
    this.owner = owner;
    this.size = window.size();
    this.overwrite = window.overwrite().value();
    this.profile = profile;
    this.lifetimes = lifetimes;
    this.random = random;
    this.group = group;
    fields = fields(lifetimes);
    slots = new int[size * fields];
  }

  /** The memory that one window takes. */
  public static long bytes(Window window, Lifetimes lifetimes) {
    return (long) window.size() * fields(lifetimes) * Integer.BYTES;
  }

  private static int fields(Lifetimes lifetimes) {
    return lifetimes.anyExpire() ? STORED_AT_TICKS + 1 : VERSION_AND_STATE + 1;
  }

  @Override
  public boolean chooseStored(Item item) {
    int slot = used == 0 ? 0 : random.nextInt(used);
    for (int probes = Math.min(used, MOST_PROBES); probes > 0; probes--) {
      if (state(slot) >= STORED) {
        describe(slot, item);
        return true;
      }
      slot = slot + 1 < used ? slot + 1 : 0;
    }
    return false;
  }

  @Override
  public boolean chooseToRead(Item item) {
    return chooseStored(item) || group.chooseStored(item, random);
  }

  @Override
  public boolean chooseCounter(Item item) {
    if (!chooseStored(item)) {
      return false;
    }
    item.becomeCounter(slotOf(item), profile);
    return true;
  }

  @Override
  public void chooseToStore(Command command, Item item) {
    boolean overwrites = command == Command.SET && overwrite > 0 && random.nextDouble() < overwrite;
    if (!(overwrites && chooseStored(item) && reserve(command, item))) {
      chooseToPreload(item);
    }
  }

  @Override
  public void chooseToPreload(Item item) {
    int slot = nextSlotToReplace();
    int at = slot * fields;
    if (slot == used) {
      used++;
      slots[at + LENGTHS] =
          profile.sampleKeyLength(random) << 24 | profile.valueSize().sample(random);
    } else {
      slots[at + GENERATION]++;
    }
    slots[at + VERSION_AND_STATE] = CHANGING;
    describe(slot, item);
    item.ttlSeconds(lifetimes.sampleSeconds(random));
  }

  @Override
  public boolean reserve(Command command, Item item) {
    if (item.isCounter()) {
      return true;
    }
    if (item.owner() != owner
        || !isUnchanged(item)
        || (command.stores() && item.version() == LAST_VERSION)) {
      return false;
    }
    if (command.stores()) {
      item.version(item.version() + 1);
    }
    item.ttlSeconds(lifetimes.sampleSeconds(random));
    slots[slotOf(item) * fields + VERSION_AND_STATE] = item.version() << STATE_BITS | CHANGING;
    return true;
  }

  @Override
  public void settle(Item item, StoreState fate, long nowMillis) {
    if (item.isCounter()) {
      return;
    }
    int state =
        switch (fate) {
          case STORED -> STORED;
          case GONE -> GONE;
          case UNKNOWN -> EMPTY;
        };
    int at = slotOf(item) * fields;
    slots[at + VERSION_AND_STATE] = item.version() << STATE_BITS | state;
    if (!inGroup && state == STORED) {
      inGroup = true;
      group.add(owner, this);
    }
    if (fields > STORED_AT_TICKS) {
      latestMillis = nowMillis;
      slots[at + TTL_SECONDS] = item.ttlSeconds();
      slots[at + STORED_AT_TICKS] = (int) (nowMillis / MILLIS_PER_TICK);
      item.storedAtMillis(storedAtMillis(slotOf(item)));
    }
  }

  @Override
  public boolean isUnchanged(Item item) {
    if (item.owner() != owner) {
      return group.windowOf(item).isUnchanged(item);
    }
    int slot = slotOf(item);
    int at = slot * fields;
    return state(slot) >= STORED
        && serial(slot) == item.serial()
        && slots[at + VERSION_AND_STATE] >>> STATE_BITS == item.version()
        && (fields <= STORED_AT_TICKS
            || (storedAtMillis(slot) == item.storedAtMillis()
                && slots[at + TTL_SECONDS] == item.ttlSeconds()));
  }

  @Override
  public boolean isPresent(Item item) {
    return (item.owner() == owner ? this : group.windowOf(item)).state(slotOf(item)) == STORED;
  }

  /** There is always one: a window is at least twice as large as the changes under way. */
  private int nextSlotToReplace() {
    while (true) {
      int slot = cursor;
      cursor = cursor + 1 < size ? cursor + 1 : 0;
      if (state(slot) != CHANGING && !isKeptUntilExpired(slot)) {
        return slot;
      }
    }
  }

  // A fast walk would replace every object before it expires, and leave nothing to verify.
  private boolean isKeptUntilExpired(int slot) {
    return lifetimes.isVerified()
        && slot % 2 == 1
        && state(slot) == STORED
        && lifetimes.isWorthKeeping(
            slots[slot * fields + TTL_SECONDS], latestMillis - storedAtMillis(slot));
  }

  private void describe(int slot, Item item) {
    int at = slot * fields;
    int lengths = slots[at + LENGTHS];
    item.identify(owner, serial(slot), lengths >>> 24, lengths & Item.MAX_VALUE_LENGTH)
        .version(slots[at + VERSION_AND_STATE] >>> STATE_BITS)
        .shape(profile, Item.IN_WINDOW);
    if (fields > STORED_AT_TICKS) {
      item.ttlSeconds(slots[at + TTL_SECONDS]).storedAtMillis(storedAtMillis(slot));
    }
  }

  // Ticks wrap, but an age does not.
  private long storedAtMillis(int slot) {
    long latestTicks = latestMillis / MILLIS_PER_TICK;
    int age = (int) latestTicks - slots[slot * fields + STORED_AT_TICKS];
    return (latestTicks - age) * MILLIS_PER_TICK;
  }

  private int state(int slot) {
    return slots[slot * fields + VERSION_AND_STATE] & STATE_MASK;
  }

  private long serial(int slot) {
    return Integer.toUnsignedLong(slots[slot * fields + GENERATION]) * size + slot;
  }

  private int slotOf(Item item) {
    return (int) (item.serial() % size);
  }
}

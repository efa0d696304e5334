package dev.stampede.promotion.policy;

import java.util.Arrays;

/**
 * 64-bit keys from oldest to newest, each with two numbers attached. Every operation takes constant
 * time and allocates only when the list outgrows its arrays. Not thread-safe.
 *
 * <p>An entry is addressed by a handle, which holds until the entry is removed.
 */
public final class KeyList {
  /** The handle of no entry. */
  public static final int ABSENT = 0;

  public static final int MAX_SIZE = 200_000_000;

  /** The most heap that a key takes: 36 bytes and four slots, in arrays that have just doubled. */
  static final int MOST_BYTES_PER_KEY = 2 * (36 + 4 * Integer.BYTES);

  // A handle is the index of an entry's first field, in both arrays.
  private static final int KEY = 0;
  private static final int COUNT = 1;
  private static final int BYTES = 2;
  private static final int OLDER = 0;
  private static final int NEWER = 1;
  private static final int CHAINED = 2;
  private static final int WIDTH = 3;

  private long[] entries = new long[16 * WIDTH];

  // Apart from the entries, so that relinking a neighbour is a store that waits for no load. The
  // entry at ABSENT closes the ring: newer than the newest, older than the oldest.
  private int[] links = new int[entries.length];

  // Each slot starts a chain of entries. Most are empty, so the processor predicts a search's end.
  private int[] slots = new int[64];
  private int unused = WIDTH;
  private int recycled = ABSENT;
  private int size;

  public int size() {
    return size;
  }

  /** The key's handle, or {@link #ABSENT}. */
  public int find(long key) {
    int entry = slots[slot(key)];
    while (entry != ABSENT && entries[entry + KEY] != key) {
      entry = links[entry + CHAINED];
    }
    return entry;
  }

  /** Adds a key that is not in the list, as the newest, and returns its handle. */
  public int add(long key, long count, long bytes) {
    if (size == MAX_SIZE) {
      throw new OutOfMemoryError("more than " + MAX_SIZE + " keys");
    }
    if (++size * 4 > slots.length) {
      growSlots();
    }
    int entry = allocate();
    entries[entry + KEY] = key;
    entries[entry + COUNT] = count;
    entries[entry + BYTES] = bytes;
    append(entry);
    index(entry, key);
    return entry;
  }

  /** The oldest entry, or {@link #ABSENT} when the list is empty. */
  public int oldest() {
    return newer(ABSENT);
  }

  /** The entry after this one, or {@link #ABSENT} after the newest. */
  public int newer(int entry) {
    return links[entry + NEWER];
  }

  public void makeNewest(int entry) {
    unlink(entry);
    append(entry);
  }

  public void remove(int entry) {
    unlink(entry);
    unindex(entry);
    links[entry + NEWER] = recycled;
    recycled = entry;
    size--;
  }

  /** A number from 1 up for each handle, with no gaps, for arrays beside the list. */
  public static int position(int entry) {
    return entry / WIDTH;
  }

  public long key(int entry) {
    return entries[entry + KEY];
  }

  public long count(int entry) {
    return entries[entry + COUNT];
  }

  /** Adds one to the entry's count and returns the sum. */
  public long increment(int entry) {
    return ++entries[entry + COUNT];
  }

  public long bytes(int entry) {
    return entries[entry + BYTES];
  }

  public void addBytes(int entry, long bytes) {
    long sum = entries[entry + BYTES] + bytes;
    entries[entry + BYTES] = sum < 0 ? Long.MAX_VALUE : sum;
  }

  private int allocate() {
    if (recycled != ABSENT) {
      int entry = recycled;
      recycled = newer(entry);
      return entry;
    }
    if (unused == entries.length) {
      entries = Arrays.copyOf(entries, entries.length * 2);
      links = Arrays.copyOf(links, entries.length);
    }
    unused += WIDTH;
    return unused - WIDTH;
  }

  private void append(int entry) {
    link(older(ABSENT), entry);
    link(entry, ABSENT);
  }

  private void unlink(int entry) {
    link(older(entry), newer(entry));
  }

  private void link(int older, int newer) {
    links[older + NEWER] = newer;
    links[newer + OLDER] = older;
  }

  private int older(int entry) {
    return links[entry + OLDER];
  }

  private void index(int entry, long key) {
    int slot = slot(key);
    links[entry + CHAINED] = slots[slot];
    slots[slot] = entry;
  }

  private void unindex(int entry) {
    int slot = slot(entries[entry + KEY]);
    int before = slots[slot];
    if (before == entry) {
      slots[slot] = links[entry + CHAINED];
      return;
    }
    while (links[before + CHAINED] != entry) {
      before = links[before + CHAINED];
    }
    links[before + CHAINED] = links[entry + CHAINED];
  }

  private void growSlots() {
    slots = new int[slots.length * 2];
    for (int entry = oldest(); entry != ABSENT; entry = newer(entry)) {
      index(entry, entries[entry + KEY]);
    }
  }

  private int slot(long key) {
    return (int) (((key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32) & (slots.length - 1);
  }
}

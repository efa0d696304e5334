package dev.stampede.keyvalue.replay;

import dev.stampede.keyvalue.items.Item;

/**
 * What a shard's replay last stored under its recent keys. A key has one shard and one request at a
 * time, so a hit has to be exactly that. For one thread.
 */
public final class StoredValues {
  private static final long KNOWN = 1L << 62;

  /** A store that got no answer may still arrive, after any later one. */
  private static final long IN_DOUBT = 1L << 61;

  private static final int VERSION_SHIFT = 24;
  private static final int VERSION_MASK = (1 << 30) - 1;

  private final RecentKeys keys = new RecentKeys();

  /** Gives the item of a store a value that differs from its key's last. */
  public void chooseNext(long hash, Item item) {
    item.version((versionOf(keys.get(hash)) + 1) & VERSION_MASK);
  }

  /** Makes the item of a read the value that its key has, or returns false if that is not known. */
  public boolean expect(long hash, Item item) {
    long entry = keys.get(hash);
    boolean known = (entry & (KNOWN | IN_DOUBT)) == KNOWN;
    if (known) {
      item.version(versionOf(entry)).valueLength((int) entry & Item.MAX_VALUE_LENGTH);
    }
    return known;
  }

  public void stored(long hash, Item item) {
    long doubt = keys.get(hash) & IN_DOUBT;
    keys.put(hash, KNOWN | doubt | (long) item.version() << VERSION_SHIFT | item.valueLength());
  }

  /** The server has changed the value, or may have, so it is not known until the next store. */
  public void changed(long hash) {
    keys.put(hash, keys.get(hash) & ~KNOWN);
  }

  public void unanswered(long hash) {
    keys.put(hash, IN_DOUBT);
  }

  private static int versionOf(long entry) {
    return (int) (entry >>> VERSION_SHIFT) & VERSION_MASK;
  }
}

package dev.stampede.keyvalue.items;

/**
 * The objects that one concurrency works on. Each choice fills the caller's {@link Item}. For one
 * thread.
 */
public sealed interface ItemSource permits TaskWindow, SharedKeys {
  /** What is known of an object once a command that changes it has ended. */
  enum StoreState {
    STORED,
    GONE,
    /** The command failed or got no reply, so the server may hold anything. */
    UNKNOWN
  }

  /** Chooses an object that has been stored, or returns false when there is none yet. */
  boolean chooseStored(Item item);

  /** Chooses the object of a get, which may be another client's while this one has none. */
  default boolean chooseToRead(Item item) {
    return chooseStored(item);
  }

  /** Chooses a counter, or returns false when there is no object yet for one to go with. */
  boolean chooseCounter(Item item);

  /** Chooses the object of a set or an add, which has to be {@linkplain #settle settled}. */
  void chooseToStore(Command command, Item item);

  /** Chooses the next object of this concurrency's part of the preload, to be settled too. */
  void chooseToPreload(Item item);

  /**
   * Reserves a chosen object for a command that changes it, and which has to be settled. Returns
   * false if another change came first.
   */
  boolean reserve(Command command, Item item);

  /** Ends the change of an object, after which the item is as if it had just been chosen. */
  void settle(Item item, StoreState fate, long nowMillis);

  /**
   * Whether no change of an object has begun since it was chosen, so that a reply can be judged.
   */
  boolean isUnchanged(Item item);

  /** Whether an unchanged object is known to have been stored and not deleted. */
  boolean isPresent(Item item);
}

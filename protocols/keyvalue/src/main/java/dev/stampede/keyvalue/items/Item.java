package dev.stampede.keyvalue.items;

import dev.stampede.random.Seeds;
import java.nio.charset.StandardCharsets;

/**
 * One object as a request needs it: where its key and value lie in the {@link CharacterTable}, and
 * what is known of its past. Instances are refilled for each request, on one thread.
 *
 * <p>A key is eight characters for its owner, eight for its serial number, and a tail from the
 * table.
 */
public final class Item {
  public static final int MIN_KEY_LENGTH = 16;
  public static final int MAX_KEY_LENGTH = 250;
  public static final int MAX_VALUE_LENGTH = (1 << 24) - 1;

  /** memcached reads a longer lifetime as a date. */
  public static final int MAX_TTL_SECONDS = 30 * 24 * 60 * 60;

  /** Key tails come from the start of the table, which then stays in the processor's cache. */
  private static final int TAIL_OFFSETS = 4096;

  /** Odd, so that no two versions of a value start at the same offset. */
  private static final int VERSION_STRIDE = 40_503;

  private long owner;
  private long serial;
  private long ownerText;
  private long serialText;
  private long hash;
  private int keyLength;
  private int valueLength;
  private int version;
  private int ttlSeconds;
  private long storedAtMillis;
  private boolean counter;

  public Item() {
    ownerText = CharacterTable.spell(owner);
  }

  /** Makes this the first version of an object with no lifetime. Both numbers count 48 bits. */
  public Item identify(long owner, long serial, int keyLength, int valueLength) {
    if (owner != this.owner) {
      this.owner = owner;
      ownerText = CharacterTable.spell(owner);
    }
    this.serial = serial;
    this.keyLength = keyLength;
    this.valueLength = valueLength;
    serialText = CharacterTable.spell(serial);
    hash = Seeds.mix(owner, serial);
    version = 0;
    ttlSeconds = 0;
    storedAtMillis = 0;
    counter = false;
    return this;
  }

  /** Makes this the same object as another. */
  public void copy(Item other) {
    owner = other.owner;
    serial = other.serial;
    ownerText = other.ownerText;
    serialText = other.serialText;
    hash = other.hash;
    keyLength = other.keyLength;
    valueLength = other.valueLength;
    version = other.version;
    ttlSeconds = other.ttlSeconds;
    storedAtMillis = other.storedAtMillis;
    counter = other.counter;
  }

  /** Whether both have the same key. */
  public boolean sameKey(Item other) {
    return serial == other.serial && owner == other.owner;
  }

  long owner() {
    return owner;
  }

  long serial() {
    return serial;
  }

  /** A number below a bound that depends only on the key, and is spread evenly over keys. */
  public int bucket(int buckets) {
    return (int) (((hash >>> 44) * buckets) >>> 20);
  }

  /** Characters 0 to 7 of the key, the first in the highest byte. */
  public long ownerText() {
    return ownerText;
  }

  /** Characters 8 to 15 of the key. */
  public long serialText() {
    return serialText;
  }

  /** Where in the table the rest of the key starts. It never reaches the table's end. */
  public int tailOffset() {
    return (int) (hash >>> 32) & (TAIL_OFFSETS - 1);
  }

  public int keyLength() {
    return keyLength;
  }

  /** Fills the start of an array with the key. */
  public void spellKey(byte[] into) {
    for (int i = 0; i < Long.BYTES; i++) {
      into[i] = (byte) (ownerText >>> (56 - 8 * i));
      into[Long.BYTES + i] = (byte) (serialText >>> (56 - 8 * i));
    }
    for (int i = MIN_KEY_LENGTH; i < keyLength; i++) {
      into[i] = CharacterTable.at(tailOffset() + i - MIN_KEY_LENGTH);
    }
  }

  /** The key, for messages. */
  public String key() {
    byte[] key = new byte[keyLength];
    spellKey(key);
    return new String(key, StandardCharsets.US_ASCII);
  }

  public int valueLength() {
    return valueLength;
  }

  /** Where in the table the value started, this many overwrites ago. */
  public int valueOffset(int overwritesAgo) {
    return ((int) hash + (version - overwritesAgo) * VERSION_STRIDE) & (CharacterTable.SIZE - 1);
  }

  /** How often the value has been overwritten. */
  public int version() {
    return version;
  }

  public Item version(int version) {
    this.version = version;
    return this;
  }

  /** The lifetime, or zero for an object that never expires. */
  public int ttlSeconds() {
    return ttlSeconds;
  }

  public Item ttlSeconds(int ttlSeconds) {
    this.ttlSeconds = ttlSeconds;
    return this;
  }

  /** When the lifetime began. Known only where expiry is verified. */
  public long storedAtMillis() {
    return storedAtMillis;
  }

  public Item storedAtMillis(long storedAtMillis) {
    this.storedAtMillis = storedAtMillis;
    return this;
  }

  /** Whether the value is a number for {@code incr}, stored as {@code 0}, and not table text. */
  public boolean isCounter() {
    return counter;
  }

  /** Makes this one of its owner's counters, whose keys are apart from the objects'. */
  void becomeCounter(long counterSerial) {
    identify(owner, counterSerial | 1L << 47, keyLength, 1);
    counter = true;
  }
}

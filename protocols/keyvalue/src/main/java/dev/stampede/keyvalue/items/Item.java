package dev.stampede.keyvalue.items;

import dev.stampede.random.Seeds;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * One object as a request needs it: where its key and value lie in the {@link CharacterTable}, and
 * what is known of its past. Instances are refilled for each request, on one thread.
 *
 * <p>A key is eight characters for its owner, eight for its serial number, and a tail from the
 * table. One that has a format, or is shorter than that, is spelt out in an array instead.
 */
public final class Item {
  public static final int MIN_KEY_LENGTH = 16;
  public static final int MAX_KEY_LENGTH = 250;
  public static final int MAX_VALUE_LENGTH = (1 << 24) - 1;

  /** memcached reads a longer lifetime as a date. */
  public static final int MAX_TTL_SECONDS = 30 * 24 * 60 * 60;

  /** In place of a keyspace's number. */
  static final int IN_WINDOW = -1;

  /** Key tails come from the start of the table, which then stays in the processor's cache. */
  private static final int TAIL_OFFSETS = 4096;

  /** Odd, so that no two versions of a value start at the same offset. */
  private static final int VERSION_STRIDE = 40_503;

  /** Any number of this many digits fits in 63 bits. */
  private static final int MOST_DIGITS = 18;

  private static final byte[] NO_SPELLING = {};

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
  private boolean numeric;
  private long casToken;
  private int placement;
  private int keyspace;
  private int additionLength;
  private ValueContent content = ValueContent.TEXT;
  private byte[] spelling = NO_SPELLING;
  private boolean spelt;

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
    numeric = false;
    placement = -1;
    spelt = false;
    return this;
  }

  /**
   * Makes this the object of a trace's line, whose value {@linkplain #numberLength reads as a
   * number}.
   */
  public Item identify(byte[] key, long keyHash, int valueLength, ValueContent content) {
    identify(0, keyHash, key.length, valueLength);
    System.arraycopy(key, 0, spell(key.length), 0, key.length);
    this.content = content;
    additionLength = 0;
    numeric = true;
    return this;
  }

  /**
   * Gives an identified object the key and the kind of value of a profile.
   *
   * @param keyspace its keyspace's place among the workload's, or {@link #IN_WINDOW}
   */
  void shape(Profile profile, int keyspace) {
    this.keyspace = keyspace;
    content = profile.values();
    additionLength = profile.additionLength();
    KeyFormat format = profile.keyFormat();
    if (format != null) {
      spellIn(format);
    } else if (keyLength < MIN_KEY_LENGTH) {
      byte[] key = spell(MIN_KEY_LENGTH);
      spellIdentity(key, 0);
      System.arraycopy(key, MIN_KEY_LENGTH - keyLength, key, 0, keyLength);
      key[0] = (byte) CharacterTable.spell(keyspace);
    }
  }

  // A window's numbers are only its own, so there the usual sixteen characters stand for one.
  private void spellIn(KeyFormat format) {
    byte[] key = spell(format.longest());
    int length = keyspace == IN_WINDOW ? MIN_KEY_LENGTH : 1;
    for (long rest = serial; keyspace != IN_WINDOW && rest >= 10; rest /= 10) {
      length++;
    }
    int start = format.spellAround(length, key);
    if (keyspace == IN_WINDOW) {
      spellIdentity(key, start);
    } else {
      long rest = serial;
      for (int i = start + length - 1; i >= start; i--, rest /= 10) {
        key[i] = (byte) ('0' + rest % 10);
      }
    }
    keyLength = start + length + format.after().length();
  }

  /** The array for a key that is spelt out, with at least this much room. */
  private byte[] spell(int room) {
    spelt = true;
    if (spelling.length < room) {
      spelling = new byte[room];
    }
    return spelling;
  }

  private void spellIdentity(byte[] into, int start) {
    for (int i = 0; i < Long.BYTES; i++) {
      into[start + i] = (byte) (ownerText >>> (56 - 8 * i));
      into[start + Long.BYTES + i] = (byte) (serialText >>> (56 - 8 * i));
    }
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
    numeric = other.numeric;
    casToken = other.casToken;
    placement = other.placement;
    keyspace = other.keyspace;
    additionLength = other.additionLength;
    content = other.content;
    spelt = other.spelt;
    if (spelt) {
      System.arraycopy(other.spelling, 0, spell(other.spelling.length), 0, keyLength);
    }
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

  /** A well-spread number that depends only on the key. */
  public long keyHash() {
    return hash;
  }

  /** Its keyspace's place among the workload's, if it is in one. */
  public int keyspace() {
    return keyspace;
  }

  /**
   * An array that starts with the key, not to be changed, or null if the key is of the usual form.
   */
  public byte @Nullable [] spelling() {
    return spelt ? spelling : null;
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

  /** An array that starts with the key: its own, or else this one of {@link #MAX_KEY_LENGTH}. */
  public byte[] keyIn(byte[] spare) {
    if (spelt) {
      return spelling;
    }
    spellKey(spare);
    return spare;
  }

  /** Fills the start of an array with the key. */
  public void spellKey(byte[] into) {
    if (spelt) {
      System.arraycopy(spelling, 0, into, 0, keyLength);
      return;
    }
    spellIdentity(into, 0);
    for (int i = MIN_KEY_LENGTH; i < keyLength; i++) {
      into[i] = CharacterTable.at(tailOffset() + i - MIN_KEY_LENGTH);
    }
  }

  /** The key, for messages. */
  public String key() {
    byte[] key = new byte[keyLength];
    spellKey(key);
    return new String(key, StandardCharsets.UTF_8).replaceAll("\\p{Cc}", "?");
  }

  public int valueLength() {
    return valueLength;
  }

  public void valueLength(int valueLength) {
    this.valueLength = valueLength;
  }

  public ValueContent content() {
    return content;
  }

  /** What each append or prepend adds to the value, or 0 if the workload has none. */
  public int additionLength() {
    return additionLength;
  }

  public void additionLength(int additionLength) {
    this.additionLength = additionLength;
  }

  /**
   * How many of the value's first bytes spell a number, in place of the table's. A trace may
   * increment any of its keys later, so a short value is all digits. A longer one starts with a
   * digit and a blank, which is a number to memcached.
   */
  public int numberLength() {
    return !numeric ? 0 : valueLength <= MOST_DIGITS ? valueLength : 2;
  }

  /** One byte of the value. */
  public byte valueAt(int offset) {
    if (offset >= numberLength()) {
      return content.at(valueOffset(0) + offset);
    }
    return (byte) (offset == 0 ? '1' : valueLength <= MOST_DIGITS ? '0' : ' ');
  }

  /** What the server gave a gets, for the cas that follows it. */
  public long casToken() {
    return casToken;
  }

  public void casToken(long casToken) {
    this.casToken = casToken;
  }

  /** What a router has worked out from the key, kept so that it does so once. At first -1. */
  public int placement() {
    return placement;
  }

  public void placement(int placement) {
    this.placement = placement;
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
  void becomeCounter(long counterSerial, Profile profile) {
    if (profile.keyFormat() != null) {
      identify(owner, counterSerial, keyLength, 1).shape(profile, keyspace);
      keyLength = KeyFormat.copy(KeyFormat.COUNTER_SUFFIX, spelling, keyLength);
    } else {
      identify(owner, counterSerial | 1L << 47, keyLength, 1).shape(profile, keyspace);
      if (spelt) {
        spelling[0] = '#';
      }
    }
    counter = true;
  }
}

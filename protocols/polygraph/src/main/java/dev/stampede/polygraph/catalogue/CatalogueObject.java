package dev.stampede.polygraph.catalogue;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.polygraph.world.Digits;
import dev.stampede.polygraph.world.ObjectPaths;
import dev.stampede.random.Seeds;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * An object of a catalogue, and its path: {@code [/PREFIX]/catalogue/ID/RANK.GENERATION/SIZE.bin}.
 * The path says all about it, so an origin serves any catalogue with no settings. It is mutable so
 * that the request path can reuse one.
 */
public final class CatalogueObject {
  /** The rank of an object that is requested only once. */
  public static final long ONE_HIT = 0;

  private static final byte[] FOLDER = "/catalogue/".getBytes(US_ASCII);

  /** Some CDNs cache only paths with an extension that they know. */
  private static final byte[] EXTENSION = ".bin".getBytes(US_ASCII);

  private static final int MOST_DIGITS = 18;

  private long catalogue;
  private long rank;
  private long generation;
  private long size;

  /** A fingerprint of a catalogue's id. */
  static long fingerprint(byte[] id) {
    return ObjectPaths.key(id, 0, id.length);
  }

  void set(long catalogue, long rank, long generation, long size) {
    this.catalogue = catalogue;
    this.rank = rank;
    this.generation = generation;
    this.size = size;
  }

  public void copy(CatalogueObject other) {
    set(other.catalogue, other.rank, other.generation, other.size);
  }

  /** Becomes the object that a path names, and says whether it names one. */
  public boolean read(byte[] path, int from, int to) {
    int end = ObjectPaths.queryStart(path, from, to) - EXTENSION.length;
    if (end < from || !holds(path, end, EXTENSION)) {
      return false;
    }
    int beforeSize = last('/', path, from, end);
    int beforeGeneration = last('.', path, from, beforeSize);
    int beforeRank = last('/', path, from, beforeGeneration);
    int id = last('/', path, from, beforeRank) + 1;
    if (id - FOLDER.length < from || !holds(path, id - FOLDER.length, FOLDER)) {
      return false;
    }
    set(
        ObjectPaths.key(path, id, beforeRank),
        number(path, beforeRank + 1, beforeGeneration),
        number(path, beforeGeneration + 1, beforeSize),
        number(path, beforeSize + 1, end));
    return rank >= 0 && generation >= 0 && size >= 0 && size <= Integer.MAX_VALUE;
  }

  void write(byte[] id, ByteBuffer out) {
    Digits.decimal(rank, out.put(FOLDER).put(id).put((byte) '/'));
    Digits.decimal(generation, out.put((byte) '.'));
    Digits.decimal(size, out.put((byte) '/'));
    out.put(EXTENSION);
  }

  /** A fingerprint. Both sides work it out, to tell whether a reply is the right one. */
  public long key() {
    return Seeds.mix(Seeds.mix(catalogue + rank, generation), size);
  }

  /** Its place in the order of popularity, from 1, or {@link #ONE_HIT}. */
  public long rank() {
    return rank;
  }

  /** The length of its body, in bytes. */
  public int size() {
    return (int) size;
  }

  /** The end of its path. */
  @Override
  public String toString() {
    return rank + "." + generation + "/" + size + ".bin";
  }

  private static boolean holds(byte[] path, int at, byte[] text) {
    return Arrays.equals(path, at, at + text.length, text, 0, text.length);
  }

  /** Where a character last comes in a range, or a place before the range. */
  private static int last(char wanted, byte[] path, int from, int to) {
    int at = to - 1;
    while (at >= from && path[at] != wanted) {
      at--;
    }
    return at;
  }

  /** The decimal number that fills a range, or a negative one. */
  private static long number(byte[] path, int from, int to) {
    long number = from < to && to - from <= MOST_DIGITS ? 0 : -1;
    for (int at = from; at < to && number >= 0; at++) {
      int digit = path[at] - '0';
      number = digit < 0 || digit > 9 ? -1 : 10 * number + digit;
    }
    return number;
  }
}

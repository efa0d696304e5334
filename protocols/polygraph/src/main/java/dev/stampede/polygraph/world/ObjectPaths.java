package dev.stampede.polygraph.world;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.random.KeyedRandom;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Writes and reads the path that names an object: {@code
 * /[PREFIX/]WORLD_TYPE/WORLD_ID/t00c/_0000000000000001[.EXT][?QUERY]}. After {@code t} come the
 * content type and {@code c} or {@code u} for its cachability. For one thread.
 */
public final class ObjectPaths {
  /** The most bytes in a path that this class writes, with a query added. */
  public static final int LONGEST = 512;

  private static final int NAME_LENGTH = "/t00c/_0000000000000001".length();

  private final List<Weighted<byte[]>> prefixes;
  private final List<Weighted<byte[]>> extensions;
  private final KeyedRandom random = new KeyedRandom();

  public ObjectPaths(List<ContentType> types) {
    prefixes =
        types.stream().map(type -> Weighted.of(type.prefixes(), ObjectPaths::folder)).toList();
    extensions =
        types.stream()
            .map(type -> Weighted.of(type.extensions(), text -> text.getBytes(US_ASCII)))
            .toList();
  }

  /** The part of a path that names a world. */
  public static byte[] world(String type, String id) {
    return ("/" + type + "/" + id).getBytes(US_ASCII);
  }

  /** Writes an object's path, in the world that a range of bytes names. */
  public void write(WebObject object, byte[] world, int from, int to, ByteBuffer out) {
    random.reset(object.id(), 0);
    writeOne(prefixes.get(object.type()), out);
    out.put(world, from, to - from).put((byte) '/').put((byte) 't');
    Digits.hex(object.type(), 2, out);
    out.put((byte) (object.cachable() ? 'c' : 'u')).put((byte) '/').put((byte) '_');
    Digits.hex(object.id(), 16, out);
    writeOne(extensions.get(object.type()), out);
  }

  /**
   * Reads the object that a path names.
   *
   * @return where the world's part of the path ends, or a number below {@code from} when this is
   *     not the path of an object
   */
  public static int read(byte[] path, int from, int to, WebObject object) {
    int end = queryStart(path, from, to);
    int start = lastSlash(path, from, end) - "/t00c".length();
    if (start < from
        || start + NAME_LENGTH > end
        || path[start] != '/'
        || path[start + 1] != 't'
        || (path[start + 4] != 'c' && path[start + 4] != 'u')
        || path[start + 6] != '_'
        || !isHex(path, start + 2, 2)
        || !isHex(path, start + 7, 16)) {
      return from - 1;
    }
    object.set(hex(path, start + 7, 16), (int) hex(path, start + 2, 2), path[start + 4] == 'c');
    return start;
  }

  /** Where the world's part of a path starts, given where it ends. */
  public static int worldStart(byte[] path, int from, int worldEnd) {
    return Math.max(from, lastSlash(path, from, lastSlash(path, from, worldEnd)));
  }

  /** Where a path's question mark is, or its end when it has none. */
  public static int queryStart(byte[] path, int from, int to) {
    int at = from;
    while (at < to && path[at] != '?') {
      at++;
    }
    return at;
  }

  /** A fingerprint of a path. Both sides work it out, to tell whether a reply is the right one. */
  public static long key(byte[] path, int from, int to) {
    long hash = 0xcbf29ce484222325L;
    for (int i = from; i < to; i++) {
      hash = (hash ^ path[i]) * 0x100000001b3L;
    }
    return hash;
  }

  private void writeOne(Weighted<byte[]> choices, ByteBuffer out) {
    if (!choices.isEmpty()) {
      out.put(choices.pick(random.nextDouble()));
    }
  }

  private static byte[] folder(String prefix) {
    String name = prefix.replaceAll("^/+|/+$", "");
    return (name.isEmpty() ? "" : "/" + name).getBytes(US_ASCII);
  }

  private static int lastSlash(byte[] path, int from, int to) {
    int at = to - 1;
    while (at >= from && path[at] != '/') {
      at--;
    }
    return at;
  }

  private static boolean isHex(byte[] text, int from, int digits) {
    for (int i = from; i < from + digits; i++) {
      if (Digits.hexValue(text[i]) < 0) {
        return false;
      }
    }
    return true;
  }

  private static long hex(byte[] text, int from, int digits) {
    long value = 0;
    for (int i = from; i < from + digits; i++) {
      value = (value << 4) | Digits.hexValue(text[i]);
    }
    return value;
  }
}

package dev.stampede.polygraph.wire;

import dev.stampede.http.wire.BodyText;
import dev.stampede.polygraph.world.Digits;
import dev.stampede.polygraph.world.ObjectPaths;
import dev.stampede.polygraph.world.Version;
import dev.stampede.random.Seeds;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;

/**
 * The origin's account of a reply, which a cache stores with it. From this header alone a robot can
 * check the body and its freshness, without the origin's settings or clock. It is mutable so that
 * the request path can reuse one.
 */
public final class OriginHeader {
  /** The header's name. */
  public static final String HEADER = "X-Object";

  /** The header whose value a robot makes up for each request, and the origin echoes. */
  public static final String TRANSACTION_HEADER = "X-Xact";

  /** The request header that names the object behind a path from a URL list. */
  public static final String MODEL_HEADER = "X-Model-Path";

  /** The request header that asks the origin to hang up after this percentage of the body. */
  public static final String ABORT_HEADER = "X-Abort";

  private static final int KEY = 0;
  private static final int SIZE = 1;
  private static final int MARKUP = 2;
  private static final int CACHABLE = 3;
  private static final int MADE = 4;
  private static final int MODIFIED = 5;
  private static final int NEXT_MODIFIED = 6;
  private static final int EXPIRES = 7;
  private static final int MARKUP_SUM = 8;

  private final long[] fields = new long[9];

  /**
   * Describes a reply.
   *
   * @param key the {@link ObjectPaths#key} of the path that was asked for, from its world on
   * @param markup up to its position, the tags that start the body; the rest is {@link BodyText}
   */
  public void set(
      long key, int size, ByteBuffer markup, boolean cachable, long nowMillis, Version version) {
    fields[KEY] = key;
    fields[SIZE] = size;
    fields[MARKUP] = markup.position();
    fields[MARKUP_SUM] = 0;
    for (int at = 0; at < markup.position(); at++) {
      fields[MARKUP_SUM] = sum(fields[MARKUP_SUM], markup.get(at));
    }
    fields[CACHABLE] = cachable ? 1 : 0;
    fields[MADE] = nowMillis;
    fields[MODIFIED] = version.modified();
    fields[NEXT_MODIFIED] = version.nextModified();
    fields[EXPIRES] = version.expires();
  }

  /** Writes the header's value: hexadecimal numbers between dots. */
  public void write(ByteBuffer out) {
    for (int i = 0; i < fields.length; i++) {
      if (i > 0) {
        out.put((byte) '.');
      }
      Digits.hex(fields[i], (67 - Long.numberOfLeadingZeros(fields[i] | 1)) / 4, out);
    }
  }

  /** Reads a header's value, and tells whether it was well formed. */
  public boolean read(ByteBuf bytes, int from, int to) {
    int field = 0;
    long value = 0;
    for (int at = from; at < to; at++) {
      byte letter = bytes.getByte(at);
      int digit = Digits.hexValue(letter);
      if (digit >= 0) {
        value = (value << 4) | digit;
      } else if (letter == '.' && field < fields.length - 1) {
        fields[field++] = value;
        value = 0;
      } else {
        return false;
      }
    }
    fields[field] = value;
    return field == fields.length - 1;
  }

  public long key() {
    return fields[KEY];
  }

  public long size() {
    return fields[SIZE];
  }

  public long markup() {
    return fields[MARKUP];
  }

  /** The {@link #sum} of the markup's bytes, from 0. */
  long markupSum() {
    return fields[MARKUP_SUM];
  }

  static long sum(long before, byte next) {
    return (31 * before + next) & 0xFFFF_FFFFL;
  }

  public boolean cachable() {
    return fields[CACHABLE] == 1;
  }

  /** The origin's clock when it made the reply, in milliseconds since 1970. */
  public long madeMillis() {
    return fields[MADE];
  }

  /** As {@link Version#nextModified}. */
  public long nextModified() {
    return fields[NEXT_MODIFIED];
  }

  /** As {@link Version#expires}. */
  public long expires() {
    return fields[EXPIRES];
  }

  /** Where in the {@link BodyText} the body's first byte would be. */
  public long fillerStart() {
    return Seeds.mix(fields[KEY], fields[MODIFIED]) >>> 2;
  }
}

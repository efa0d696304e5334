package dev.stampede.polygraph.wire;

import dev.stampede.polygraph.world.HexFields;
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

  /** The request header that gives the index of the phase in which a client sent the request. */
  public static final String PHASE_HEADER = "X-Phase";

  /** The reply header that gives {@link #fillerStart}, for a body that is all {@link BodyText}. */
  public static final String BODY_START_HEADER = "X-Body-Start";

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
   * Describes an object.
   *
   * @param key the {@link ObjectPaths#key} of the path that was asked for, from its world on
   * @param markup up to its position, the tags that start the body; the rest is {@link BodyText}
   */
  public void describe(long key, long size, ByteBuffer markup, boolean cachable) {
    fields[KEY] = key;
    fields[SIZE] = size;
    fields[MARKUP] = markup.position();
    fields[MARKUP_SUM] = 0;
    for (int at = 0; at < markup.position(); at++) {
      fields[MARKUP_SUM] = sum(fields[MARKUP_SUM], markup.get(at));
    }
    fields[CACHABLE] = cachable ? 1 : 0;
  }

  /** Gives the time of the reply, and those of the object's {@link Version}. */
  public void date(long nowMillis, long modified, long nextModified, long usableUntil) {
    fields[MADE] = nowMillis;
    fields[MODIFIED] = modified;
    fields[NEXT_MODIFIED] = nextModified;
    fields[EXPIRES] = usableUntil;
  }

  /** Writes the header's value: hexadecimal numbers between dots. */
  public void write(ByteBuffer out) {
    HexFields.write(fields, out);
  }

  /** Reads a header's value, and tells whether it was well formed. */
  public boolean read(ByteBuf bytes, int from, int to) {
    return HexFields.read(bytes, from, to, fields);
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

  /**
   * The last second at which the origin lets a cache serve it, stale or not, or {@link
   * Version#NEVER}.
   */
  public long expires() {
    return fields[EXPIRES];
  }

  /** Where in the {@link BodyText} the body's first byte would be. */
  public long fillerStart() {
    return Seeds.mix(fields[KEY], fields[MODIFIED]) >>> 2;
  }
}

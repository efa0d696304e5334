package dev.stampede.polygraph.catalogue;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.polygraph.world.HexFields;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;

/**
 * What the origin knew when it answered a fetch. It speaks of that one fetch, so it means nothing
 * on a hit. It is mutable so that the request path can reuse one.
 */
public final class FetchHeader {
  public static final String NAME = "X-Fetch";

  private static final byte[] LINE_START = ("\r\n" + NAME + ": ").getBytes(US_ASCII);
  private static final int RUN = 0;
  private static final int ORIGIN = 1;
  private static final int AVOIDABLE = 2;
  private static final int NOT_MODIFIED = 3;

  private final long[] fields = new long[4];

  void set(long run, long origin, long avoidable, boolean notModified) {
    fields[RUN] = run;
    fields[ORIGIN] = origin;
    fields[AVOIDABLE] = avoidable;
    fields[NOT_MODIFIED] = notModified ? 1 : 0;
  }

  /** Ends the line before, and writes the header. */
  void write(ByteBuffer out) {
    HexFields.write(fields, out.put(LINE_START));
  }

  /** Reads a header's value, and tells whether it was well formed. */
  public boolean read(ByteBuf bytes, int from, int to) {
    return HexFields.read(bytes, from, to, fields);
  }

  /** The id of the run that the origin is a member of, or 0. */
  public long run() {
    return fields[RUN];
  }

  /** A number that tells this origin from any other. */
  public long origin() {
    return fields[ORIGIN];
  }

  /**
   * How many fetches that an unlimited cache would not have made this one stands for: 0 or 1, or
   * more once the {@link FetchHistory} keeps only a sample.
   */
  public long avoidable() {
    return fields[AVOIDABLE];
  }

  /** Whether the origin answered 304, so that the body came from the cache. */
  public boolean notModified() {
    return fields[NOT_MODIFIED] == 1;
  }
}

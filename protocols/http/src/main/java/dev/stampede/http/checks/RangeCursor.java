package dev.stampede.http.checks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.plan.Ranges;
import dev.stampede.http.wire.RequestBytes;
import dev.stampede.random.SizeDistribution;
import io.netty.buffer.ByteBuf;
import java.util.random.RandomGenerator;

/** Chooses the part of an object to ask for, and moves a player through it. It is reused. */
public final class RangeCursor {
  private static final byte[] HEADER = "Range: bytes=".getBytes(US_ASCII);
  private static final long TO_THE_END = AskedRange.TO_THE_END;

  private final Ranges ranges;
  private final boolean wraps;
  private long first;

  /** The offset just past the part, or {@link #TO_THE_END}. */
  private long end;

  /**
   * Makes one.
   *
   * @param wraps whether sizes are certain, so that an offset past the end starts over from 0
   */
  public RangeCursor(Ranges ranges, boolean wraps) {
    this.ranges = ranges;
    this.wraps = wraps;
  }

  /**
   * Chooses the part of a new object, or returns false if it is empty and so has none.
   *
   * @param size the object's, or a negative number when it is not known
   * @param loggedLength above 0 for a request that is known to be for a part of this length
   */
  public boolean begin(RandomGenerator random, long size, long loggedLength) {
    long length =
        loggedLength > 0
            ? loggedLength
            : ranges.length() == null ? TO_THE_END : Math.max(1, draw(ranges.length(), random));
    if (ranges.offset() != null) {
      first = draw(ranges.offset(), random);
      first = wraps && size > 0 ? first % size : first;
    } else {
      long starts = plays() ? 0 : Math.max(0, length == TO_THE_END ? size : size - length + 1);
      first = (long) (random.nextDouble() * starts);
    }
    end = Math.min(TO_THE_END, first + length);
    return size != 0;
  }

  /** Whether offsets are spread over each object, which takes its size. */
  public boolean needsSizes() {
    return ranges.offset() == null && !plays();
  }

  boolean plays() {
    return ranges.segment() != null;
  }

  /** Moves a player past the 206 that just came, and says whether it has more to read. */
  boolean advance(RangeCheck reply) {
    // Where the size is not told, only a short segment shows the end.
    boolean more = reply.objectSize() < 0 ? reply.end() > last() : reply.end() < reply.objectSize();
    first = reply.end();
    return more && first < end;
  }

  public long first() {
    return first;
  }

  /** The offset of the last byte to ask for, as {@link RangeCheck#expect} takes it. */
  public long last() {
    long stop = ranges.segment() == null ? end : Math.min(end, first + ranges.segment().bytes());
    return stop == TO_THE_END ? TO_THE_END : stop - 1;
  }

  /** Appends the Range header, with its line end. */
  public void write(ByteBuf out) {
    RequestBytes.decimal(first, out.writeBytes(HEADER));
    out.writeByte('-');
    if (last() != TO_THE_END) {
      RequestBytes.decimal(last(), out);
    }
    RequestBytes.endLine(out);
  }

  /** Objects may be larger than an int can count. */
  private static long draw(SizeDistribution sizes, RandomGenerator random) {
    return Math.min(TO_THE_END / 2, Math.max(0, (long) sizes.bytes().sample(random)));
  }
}

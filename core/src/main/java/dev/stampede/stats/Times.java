package dev.stampede.stats;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable histogram of microseconds at three significant digits. It gives the figures that an
 * HdrHistogram would, under the same names, and is kept in that library's run-length encoding. So a
 * second's times take about a kilobyte where an HdrHistogram takes fifty, and a steady run makes
 * next to no garbage.
 */
public final class Times {
  public static final Times EMPTY = new Times(new byte[0], 0, 0);

  private static final int COOKIE = 0x1c849313;
  private static final int HEADER_BYTES = 40;
  private static final int DIGITS = 3;

  /** Eight bytes of seven bits each hold any count that a run can reach. */
  private static final int MOST_NUMBER_BYTES = 8;

  private static final int LAST_BUCKET = TimeBuckets.of(Long.MAX_VALUE / 2);

  /** In zigzag LEB128, each bucket's count, with minus n for n empty buckets. */
  private final byte[] runs;

  private final long total;
  private final int lastBucket;

  private Times(byte[] runs, long total, int lastBucket) {
    this.runs = runs;
    this.total = total;
    this.lastBucket = lastBucket;
  }

  /** Walks the buckets that are not empty, from the lowest. */
  public final class Cursor {
    private int position;
    private int bucket = -1;
    private long count;

    private Cursor() {}

    public boolean next() {
      while (position < runs.length) {
        count = readNumber();
        bucket = Math.toIntExact(bucket + Math.max(1, -count));
        if (count > 0) {
          return true;
        }
      }
      return false;
    }

    /** The highest value in the bucket. */
    public long value() {
      return TimeBuckets.highest(bucket);
    }

    /** The value that stands for the bucket in a mean. */
    public long middle() {
      return TimeBuckets.middle(bucket);
    }

    public long count() {
      return count;
    }

    int bucket() {
      return bucket;
    }

    private long readNumber() {
      long zigzag = 0;
      for (int i = 0; i < MOST_NUMBER_BYTES && position < runs.length; i++) {
        byte next = runs[position++];
        zigzag |= (next & 0x7fL) << (7 * i);
        if (next >= 0) {
          return (zigzag >>> 1) ^ -(zigzag & 1);
        }
      }
      throw new IllegalArgumentException("a histogram's count is cut short or too long");
    }
  }

  public static Times of(long... micros) {
    TimeRecorder recorder = new TimeRecorder();
    LongStream.of(micros).forEach(recorder::record);
    return recorder.times();
  }

  public static Times sum(List<Times> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    TimeRecorder sum = TimeRecorder.scratch();
    parts.forEach(sum::add);
    return sum.takeAndGiveBack();
  }

  static Times of(long[] counts, int end) {
    if (end == 0) {
      return EMPTY;
    }
    byte[] runs = new byte[write(counts, end, null)];
    write(counts, end, runs);
    long total = 0;
    for (int bucket = 0; bucket < end; bucket++) {
      total += counts[bucket];
    }
    return new Times(runs, total, end - 1);
  }

  /**
   * Reads what {@link #encode} wrote, or an HdrHistogram of the same precision did.
   *
   * @throws IllegalArgumentException if the bytes are neither
   */
  public static Times decode(byte[] bytes) {
    if (bytes.length == 0) {
      return EMPTY;
    }
    ByteBuffer header = ByteBuffer.wrap(bytes);
    if (bytes.length < HEADER_BYTES
        || header.getInt() != COOKIE
        || header.getInt() != bytes.length - HEADER_BYTES
        || header.getInt() != 0
        || header.getInt() != DIGITS
        || header.getLong() != 1) {
      throw new IllegalArgumentException("the bytes are not a histogram of microseconds");
    }
    byte[] runs = Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length);
    long total = 0;
    int last = 0;
    try {
      for (Cursor each = new Times(runs, 0, 0).cursor(); each.next(); ) {
        total = Math.addExact(total, each.count);
        last = each.bucket;
      }
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException("a histogram's counts overflow", e);
    }
    if (last > LAST_BUCKET) {
      throw new IllegalArgumentException("a histogram holds a time that no clock can give");
    }
    return total == 0 ? EMPTY : new Times(runs, total, last);
  }

  /** In HdrHistogram's encoding, uncompressed. An empty one takes no bytes. */
  public byte[] encode() {
    return total == 0 ? runs : encodeInto(ByteBuffer.allocate(encodedLength())).array();
  }

  /** The same with a header even when it is empty, in a buffer that has room. */
  public ByteBuffer encodeInto(ByteBuffer buffer) {
    return buffer
        .putInt(COOKIE)
        .putInt(runs.length)
        .putInt(0)
        .putInt(DIGITS)
        .putLong(1)
        .putLong(Math.max(2, getMaxValue()))
        .putDouble(1)
        .put(runs);
  }

  public int encodedLength() {
    return HEADER_BYTES + runs.length;
  }

  public Cursor cursor() {
    return new Cursor();
  }

  public Times plus(Times other) {
    return total == 0 ? other : other.total == 0 ? this : sum(List.of(this, other));
  }

  /** These times without some that are among them. */
  public Times minus(Times some) {
    TimeRecorder rest = TimeRecorder.scratch();
    Cursor taken = some.cursor();
    boolean more = taken.next();
    for (Cursor each = cursor(); each.next(); ) {
      boolean both = more && taken.bucket == each.bucket;
      rest.record(each.value(), each.count - (both ? taken.count : 0));
      more = both ? taken.next() : more;
    }
    return rest.takeAndGiveBack();
  }

  public long getTotalCount() {
    return total;
  }

  public long getMinValue() {
    Cursor first = cursor();
    return first.next() ? TimeBuckets.lowest(first.bucket) : 0;
  }

  public long getMaxValue() {
    return TimeBuckets.highest(lastBucket);
  }

  public double getMean() {
    double sum = 0;
    for (Cursor each = cursor(); each.next(); ) {
      sum += each.middle() * (double) each.count;
    }
    return total == 0 ? 0 : sum / total;
  }

  public double getStdDeviation() {
    double mean = getMean();
    double squares = 0;
    for (Cursor each = cursor(); each.next(); ) {
      squares += (each.middle() - mean) * (each.middle() - mean) * each.count;
    }
    return total == 0 ? 0 : Math.sqrt(squares / total);
  }

  /** The least value that at least this share of the times, from 0 to 100, do not exceed. */
  public long getValueAtPercentile(double percentile) {
    // Rounding must not carry a rank that is whole over to the next.
    double share = Math.min(Math.max(Math.nextDown(percentile), 0), 100);
    long rank = Math.max(1, (long) Math.ceil(share * total / 100));
    for (Cursor each = cursor(); each.next(); ) {
      rank -= each.count;
      if (rank <= 0) {
        return percentile == 0 ? TimeBuckets.lowest(each.bucket) : each.value();
      }
    }
    return 0;
  }

  /** The times in the buckets of these two values and in those between. */
  public long getCountBetweenValues(long lowest, long highest) {
    int first = TimeBuckets.of(Math.max(0, lowest));
    int last = TimeBuckets.of(Math.max(0, highest));
    long count = 0;
    for (Cursor each = cursor(); each.next() && each.bucket <= last; ) {
      count += each.bucket >= first ? each.count : 0;
    }
    return count;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Times times && Arrays.equals(runs, times.runs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(runs);
  }

  @Override
  public String toString() {
    return total + " times of up to " + getMaxValue() + " us";
  }

  /** Says how many bytes the counts take, and writes them if it is given room. */
  private static int write(long[] counts, int end, byte @Nullable [] runs) {
    int position = 0;
    for (int bucket = 0; bucket < end; ) {
      long number = counts[bucket++];
      if (number == 0) {
        int from = bucket - 1;
        while (counts[bucket] == 0) {
          bucket++;
        }
        number = bucket - from > 1 ? from - bucket : 0;
      }
      long zigzag = (number << 1) ^ (number >> 63);
      do {
        if (runs != null) {
          runs[position] = (byte) (zigzag > 0x7f ? zigzag | 0x80 : zigzag);
        }
        position++;
        zigzag >>>= 7;
      } while (zigzag != 0);
    }
    return position;
  }
}

package dev.stampede.stats;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.HdrHistogram.Histogram;

/** A histogram in HdrHistogram's own run-length encoding. An empty one takes no bytes. */
public final class HistogramBytes {
  private HistogramBytes() {}

  public static byte[] encode(Histogram histogram) {
    if (histogram.getTotalCount() == 0) {
      return new byte[0];
    }
    ByteBuffer buffer = ByteBuffer.allocate(histogram.getNeededByteBufferCapacity());
    return Arrays.copyOf(buffer.array(), histogram.encodeIntoByteBuffer(buffer));
  }

  public static Optional<Histogram> decode(byte[] bytes) {
    return bytes.length == 0
        ? Optional.empty()
        : Optional.of(Histogram.decodeFromByteBuffer(ByteBuffer.wrap(bytes), 0));
  }
}

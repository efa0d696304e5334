package dev.stampede.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.results.Interval;
import dev.stampede.stats.Times;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Base64;
import java.util.zip.Deflater;
import org.HdrHistogram.HistogramLogWriter;

/**
 * Writes HdrHistogram's log format from {@link Times}, in buffers that it uses again. The library's
 * own writer would need a histogram of fifty kilobytes for each line.
 */
final class HistogramLineWriter implements Closeable {
  private static final int COMPRESSED_COOKIE = 0x1c849314;
  private static final int HEADER_BYTES = 8;

  private final ByteArrayOutputStream out;
  private final Deflater deflater = new Deflater();
  private final StringBuilder start = new StringBuilder();
  private ByteBuffer plain = ByteBuffer.allocate(0);
  private byte[] packed = new byte[0];

  HistogramLineWriter(ByteArrayOutputStream out) {
    this.out = out;
  }

  void header(Instant started) {
    HistogramLogWriter writer = new HistogramLogWriter(new PrintStream(out, true, UTF_8));
    writer.outputLogFormatVersion();
    writer.outputComment("Values are in microseconds.");
    writer.outputStartTime(started.toEpochMilli());
    writer.outputBaseTime(started.toEpochMilli());
    writer.outputLegend();
  }

  /** By the format's custom, a line's stated maximum is in milliseconds. */
  void write(Interval interval, String tag, Times times) {
    start.setLength(0);
    if (!tag.isEmpty()) {
      start.append("Tag=").append(tag).append(',');
    }
    thousandths(1_000L * interval.sample().index());
    thousandths(Math.round(1_000 * interval.seconds()));
    thousandths(times.getMaxValue());
    for (int i = 0; i < start.length(); i++) {
      out.write(start.charAt(i));
    }
    ByteBuffer text = Base64.getEncoder().encode(compressed(times));
    out.write(text.array(), text.arrayOffset(), text.limit());
    out.write('\n');
  }

  @Override
  public void close() {
    deflater.end();
  }

  private void thousandths(long value) {
    start
        .append(value / 1_000)
        .append('.')
        .append(value / 100 % 10)
        .append(value / 10 % 10)
        .append(value % 10)
        .append(',');
  }

  private ByteBuffer compressed(Times times) {
    if (plain.capacity() < times.encodedLength()) {
      plain = ByteBuffer.allocate(2 * times.encodedLength());
      // Deflate adds far less than this to bytes that it cannot shrink.
      packed = new byte[2 * plain.capacity()];
    }
    deflater.reset();
    deflater.setInput(times.encodeInto(plain.clear()).flip());
    deflater.finish();
    int length = deflater.deflate(packed, HEADER_BYTES, packed.length - HEADER_BYTES);
    return ByteBuffer.wrap(packed, 0, HEADER_BYTES + length)
        .putInt(0, COMPRESSED_COOKIE)
        .putInt(Integer.BYTES, length);
  }
}

package dev.stampede.results.store;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Scalars;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;

/** A line of latency.hlog. Its tag is empty when it holds the response times of all traffic. */
record HistogramLine(int interval, String tag, Times times) {
  private static final Pattern FORM =
      Pattern.compile("(?:Tag=([^,]*),)?(\\d{1,9})\\.\\d+,[^,]*,[^,]*,([^,]+)");

  /** The tag of one timing of the series at this position in an interval's JSON line. */
  static String tag(int series, Timing timing) {
    return series + "." + Scalars.format(timing);
  }

  static HistogramLine parse(String line) throws IOException {
    Matcher parts = FORM.matcher(line);
    if (!parts.matches()) {
      throw new IOException("not a histogram's line");
    }
    try {
      return new HistogramLine(
          Integer.parseInt(parts.group(2)),
          requireNonNullElse(parts.group(1), ""),
          decode(parts.group(3)));
    } catch (DataFormatException | RuntimeException e) {
      // HdrHistogram meets damaged bytes with whichever exception its buffer throws.
      throw new IOException(e);
    }
  }

  private static Times decode(String text) throws DataFormatException {
    Histogram read =
        Histogram.decodeFromCompressedByteBuffer(
            ByteBuffer.wrap(Base64.getDecoder().decode(text)), 0);
    ByteBuffer plain = ByteBuffer.allocate(read.getNeededByteBufferCapacity());
    return Times.decode(Arrays.copyOf(plain.array(), read.encodeIntoByteBuffer(plain)));
  }
}

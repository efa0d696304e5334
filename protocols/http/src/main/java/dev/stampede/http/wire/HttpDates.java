package dev.stampede.http.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.handler.codec.DateFormatter;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Date;
import java.util.Optional;

/** HTTP's dates. Writing one takes no formatter, and no allocation that outlives the call. */
public final class HttpDates {
  private static final byte[] DAYS = "ThuFriSatSunMonTueWed".getBytes(US_ASCII);
  private static final byte[] MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec".getBytes(US_ASCII);
  private static final byte[] ZONE = " GMT".getBytes(US_ASCII);

  /** Netty's parser throws on more. */
  private static final int LONGEST = 64;

  private HttpDates() {}

  /** Reads any of the three forms, and gives nothing for text that is no date. */
  public static Optional<Instant> parse(String text) {
    return text.length() > LONGEST
        ? Optional.empty()
        : Optional.ofNullable(DateFormatter.parseHttpDate(text)).map(Date::toInstant);
  }

  /** Writes a time from 1970 on, as in {@code Sun, 06 Nov 1994 08:49:37 GMT}. */
  public static void write(long epochSecond, ByteBuffer out) {
    long day = epochSecond / 86_400;
    int second = (int) (epochSecond % 86_400);
    LocalDate date = LocalDate.ofEpochDay(day);
    out.put(DAYS, (int) (day % 7) * 3, 3).put((byte) ',').put((byte) ' ');
    pair(date.getDayOfMonth(), out).put((byte) ' ');
    out.put(MONTHS, (date.getMonthValue() - 1) * 3, 3).put((byte) ' ');
    pair(date.getYear() % 100, pair(date.getYear() / 100, out)).put((byte) ' ');
    pair(second / 3_600, out).put((byte) ':');
    pair(second / 60 % 60, out).put((byte) ':');
    pair(second % 60, out).put(ZONE);
  }

  private static ByteBuffer pair(int number, ByteBuffer out) {
    return out.put((byte) ('0' + number / 10)).put((byte) ('0' + number % 10));
  }
}

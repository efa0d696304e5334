package dev.stampede.trace;

import static dev.stampede.trace.ByteScan.isDigit;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times of one trace as microseconds: numbers, ISO 8601 and the common log's dates. A
 * date without a zone is in UTC. Not thread-safe.
 */
final class TimeParser {
  static final long NO_TIME = Long.MIN_VALUE;

  private static final long SECOND = 1_000_000;
  private static final long DAY = 86_400 * SECOND;
  private static final long SERIAL_2000 = 36_526;
  private static final long SERIAL_2050 = 54_789;
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final Pattern EXPONENT = Pattern.compile("\\d(?:[.,]\\d{1,19})?[eE]\\+?[01]?\\d");

  private final byte[] lastText = new byte[40];
  private int lastLength;
  private int lastDayLength;
  private long lastDay;
  private long last = NO_TIME;
  private @Nullable TimeUnit unit;
  private long resolution = SECOND;
  private boolean timeOfDay;
  private boolean serialDays;
  private byte[] text = {};
  private int at;
  private int end;

  /** With no unit for numbers, the size of the first one tells. */
  TimeParser(@Nullable TimeUnit unit) {
    this.unit = unit;
  }

  /** The unit of the numbers so far, or null if the times are dates. */
  @Nullable TimeUnit unit() {
    return unit;
  }

  /** Whether the first number could be a spreadsheet's date, which counts days since 1900. */
  boolean mayBeSerialDays() {
    return serialDays;
  }

  /** The step of the finest digit so far. */
  long resolution() {
    return resolution;
  }

  /** The time in one column, to which another may add the day, or {@link #NO_TIME}. */
  long parse(Cells cells, int time, int date) {
    int from = cells.start(time);
    int length = cells.end(time) - from;
    if (!Arrays.equals(cells.bytes, from, from + length, lastText, 0, lastLength)) {
      if (length > lastText.length) {
        return NO_TIME;
      }
      last = parse(cells.bytes, from, from + length);
      lastLength = length;
      System.arraycopy(cells.bytes, from, lastText, 0, length);
    }
    if (!timeOfDay || last == NO_TIME || date < 0) {
      return last;
    }
    text = cells.bytes;
    at = cells.start(date);
    end = cells.end(date);
    long day = day(number());
    return day == NO_TIME ? NO_TIME : day + last;
  }

  private long parse(byte[] bytes, int from, int to) {
    text = bytes;
    at = from;
    end = to;
    if (lastDayLength > 0
        && lastDayLength < to - from
        && Arrays.equals(bytes, from, from + lastDayLength, lastText, 0, lastDayLength)) {
      at += lastDayLength;
      return onLastDay();
    }
    lastDayLength = 0;
    long first = number();
    timeOfDay = peek() == ':';
    if (first < 0) {
      return NO_TIME;
    } else if (timeOfDay) {
      return clock(first);
    } else if (peek() != '-' && peek() != '/') {
      return count(first, from);
    }
    long day = day(first);
    if (day == NO_TIME || at == end) {
      return day;
    }
    at++;
    lastDay = day;
    lastDayLength = at - from;
    return onLastDay();
  }

  private long onLastDay() {
    long clock = clock(number());
    return clock == NO_TIME ? NO_TIME : lastDay + clock;
  }

  private long count(long whole, int from) {
    int point = at;
    if (skip('.') || skip(',')) {
      while (isDigit(peek())) {
        at++;
      }
    }
    if (at < end) {
      String number = new String(text, from, end - from, ISO_8859_1);
      if (!EXPONENT.matcher(number).matches()) {
        return NO_TIME;
      }
      byte[] plain = new BigDecimal(number.replace(',', '.')).toPlainString().getBytes(ISO_8859_1);
      return parse(plain, 0, plain.length);
    }
    if (unit == null) {
      unit = unitOf(whole);
      serialDays = whole >= SERIAL_2000 && whole < SERIAL_2050 && end - point > 4;
    }
    at = point;
    long step = Math.max(1, unit.toMicros(1));
    long micros = unit.toMicros(whole);
    return micros > Long.MAX_VALUE / 4 ? NO_TIME : micros + fraction(step);
  }

  // Each bound is the year 1973 in the finer unit, and the year 5138 in the coarser.
  private static TimeUnit unitOf(long time) {
    if (time < 100_000_000_000L) {
      return TimeUnit.SECONDS;
    } else if (time < 100_000_000_000_000L) {
      return TimeUnit.MILLISECONDS;
    }
    return time < 100_000_000_000_000_000L ? TimeUnit.MICROSECONDS : TimeUnit.NANOSECONDS;
  }

  /** Reads the rest of 2024-03-01, 2024/03/01 or 01/Mar/2024. */
  private long day(long first) {
    if (!skip('-') && !skip('/')) {
      return NO_TIME;
    }
    boolean named = !isDigit(peek());
    long month = named ? monthName() : number();
    long third = skip('-') || skip('/') ? number() : -1;
    long year = named ? third : first;
    long day = named ? first : third;
    boolean valid =
        year >= 1000
            && year <= 9999
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of((int) month).length(Year.isLeap(year));
    return valid ? LocalDate.of((int) year, (int) month, (int) day).toEpochDay() * DAY : NO_TIME;
  }

  private int monthName() {
    for (int month = 0; month < 12 && at + 3 <= end; month++) {
      if (ByteScan.lower(text[at]) == MONTHS.charAt(3 * month)
          && ByteScan.lower(text[at + 1]) == MONTHS.charAt(3 * month + 1)
          && ByteScan.lower(text[at + 2]) == MONTHS.charAt(3 * month + 2)) {
        at += 3;
        return month + 1;
      }
    }
    return 0;
  }

  private long clock(long hour) {
    long minute = skip(':') ? number() : -1;
    long second = skip(':') ? number() : 0;
    if (hour < 0 || hour > 24 || minute < 0 || minute > 59 || second < 0 || second > 60) {
      return NO_TIME;
    }
    long micros = ((hour * 60 + minute) * 60 + second) * SECOND + fraction(SECOND);
    at = ByteScan.skipBlanks(text, at, end);
    int sign = skip('+') ? 1 : skip('-') ? -1 : 0;
    if (sign == 0) {
      boolean utc =
          at == end
              || skip('Z')
              || ByteScan.startsWith(text, at, end, "utc")
              || ByteScan.startsWith(text, at, end, "gmt");
      return utc ? micros : NO_TIME;
    }
    int start = at;
    long zone = number();
    long minutes =
        at - start > 2 ? zone / 100 * 60 + zone % 100 : zone * 60 + (skip(':') ? number() : 0);
    return zone < 0 || minutes < 0 || minutes > 24 * 60
        ? NO_TIME
        : micros - sign * minutes * 60 * SECOND;
  }

  private long fraction(long ofMicros) {
    long micros = 0;
    long step = ofMicros;
    if (skip('.') || skip(',')) {
      for (; isDigit(peek()); at++) {
        step /= 10;
        micros += step * (text[at] - '0');
      }
    }
    resolution = Math.min(resolution, Math.max(1, step));
    return micros;
  }

  /** The digits that stand here, or a negative number if there are none or too many. */
  private long number() {
    int start = at;
    long value = 0;
    for (; isDigit(peek()); at++) {
      value = value * 10 + (text[at] - '0');
    }
    return at == start || at - start > 19 ? -1 : value;
  }

  private byte peek() {
    return at < end ? text[at] : 0;
  }

  private boolean skip(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }
}

package dev.stampede.trace;

import static dev.stampede.trace.ByteScan.find;
import static dev.stampede.trace.ByteScan.startsWith;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The line at which a {@link TraceReader} stands. It changes as the reader advances, and only
 * {@link #target} and {@link #toRequest} allocate. The parts are those of {@link TraceRequest}. A
 * number that the line lacks is 0.
 */
public final class TraceEntry {
  static final long ABSENT = -1;

  String method = "GET";
  @Nullable TraceOperation operation;
  int status = 200;
  long size = ABSENT;
  long micros = TimeParser.NO_TIME;
  long keySize = ABSENT;
  long ttlSeconds = ABSENT;
  long bodySize = ABSENT;
  long count = 1;

  /** The target is {@code target[targetStart..targetEnd)}, or the id when this is null. */
  byte @Nullable [] target;

  int targetStart;
  int targetEnd;
  long id;

  byte[] host = {};
  int hostStart;
  int hostEnd;

  TraceEntry() {}

  /** A well-mixed hash of the object's host, path and query, or of its key. */
  public long identity() {
    byte[] text = target;
    if (text == null) {
      return ByteScan.mix(id);
    }
    int from = targetStart;
    int to = targetEnd;
    int scheme = schemeLength();
    if (operation != null || (scheme == 0 && text[from] != '/')) {
      return ByteScan.hash(site(host, hostStart, hostEnd, 0), text, from, to);
    }
    to = find(text, from, to, '#');
    long site;
    if (scheme == 0) {
      site = site(host, hostStart, hostEnd, 0);
    } else {
      int path = find(text, from + scheme, to, '/', '?');
      boolean secure = scheme > "http://".length();
      int end = withoutPort(text, from + scheme, path, secure ? ":443" : ":80");
      site = site(text, from + scheme, end, secure ? 1 : 0);
      from = path;
    }
    return ByteScan.hash(site, text, from < to && text[from] == '/' ? from + 1 : from, to);
  }

  public String method() {
    return method;
  }

  public String target() {
    return target == null
        ? Long.toUnsignedString(id)
        : new String(target, targetStart, targetEnd - targetStart, UTF_8);
  }

  public @Nullable TraceOperation operation() {
    return operation;
  }

  public int status() {
    return status;
  }

  public boolean hasSize() {
    return size != ABSENT;
  }

  public long size() {
    return Math.max(0, size);
  }

  public boolean hasTime() {
    return micros != TimeParser.NO_TIME;
  }

  public long micros() {
    return hasTime() ? micros : 0;
  }

  public long keySize() {
    return Math.max(0, keySize);
  }

  public long ttlSeconds() {
    return Math.max(0, ttlSeconds);
  }

  public long bodySize() {
    return Math.max(0, bodySize);
  }

  public long count() {
    return count;
  }

  /** A copy that stays as it is. */
  public TraceRequest toRequest() {
    return new TraceRequest(
        method,
        target(),
        status,
        optional(size),
        hostEnd == hostStart
            ? ""
            : new String(host, hostStart, hostEnd - hostStart, UTF_8).toLowerCase(Locale.ROOT),
        hasTime() ? OptionalLong.of(micros) : OptionalLong.empty(),
        operation,
        optional(keySize),
        optional(ttlSeconds),
        optional(bodySize),
        count);
  }

  /** The length of the target's {@code http://} or {@code https://}, or 0. */
  int schemeLength() {
    if (target == null || startsWith(target, targetStart, targetEnd, "/")) {
      return 0;
    } else if (startsWith(target, targetStart, targetEnd, "http://")) {
      return "http://".length();
    }
    return startsWith(target, targetStart, targetEnd, "https://") ? "https://".length() : 0;
  }

  static int withoutPort(byte[] text, int from, int to, String port) {
    int start = to - port.length();
    return start > from && startsWith(text, start, to, port) ? start : to;
  }

  private static long site(byte[] text, int from, int to, long seed) {
    long hash = seed;
    for (int at = from; at < to; at++) {
      hash = (hash + ByteScan.lower(text[at])) * 0x9e3779b97f4a7c15L;
    }
    return ByteScan.mix(hash);
  }

  private static OptionalLong optional(long value) {
    return value == ABSENT ? OptionalLong.empty() : OptionalLong.of(value);
  }
}

package dev.stampede.promotion.proxy;

import static io.netty.handler.codec.http.HttpHeaderNames.CONNECTION;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_LENGTH;
import static io.netty.handler.codec.http.HttpHeaderNames.DATE;
import static io.netty.handler.codec.http.HttpHeaderNames.ETAG;
import static io.netty.handler.codec.http.HttpHeaderNames.IF_MODIFIED_SINCE;
import static io.netty.handler.codec.http.HttpHeaderNames.IF_NONE_MATCH;
import static io.netty.handler.codec.http.HttpHeaderNames.IF_RANGE;
import static io.netty.handler.codec.http.HttpHeaderNames.LAST_MODIFIED;
import static io.netty.handler.codec.http.HttpHeaderNames.MAX_FORWARDS;
import static io.netty.handler.codec.http.HttpHeaderNames.TRANSFER_ENCODING;

import dev.stampede.http.wire.HttpDates;
import io.netty.handler.codec.DateFormatter;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What HTTP says about headers that pass through a proxy, and about conditional requests. */
final class Headers {
  private static final List<String> HOP_BY_HOP =
      List.of(
          "connection",
          "keep-alive",
          "proxy-authenticate",
          "proxy-authentication-info",
          "proxy-authorization",
          "proxy-connection",
          "te",
          "trailer",
          "transfer-encoding",
          "upgrade");

  private static final Pattern MEMBER = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\"?)++");
  private static final Pattern DIGITS = Pattern.compile("(?=.)0*+([0-9]*+)");
  private static final long LARGEST_NUMBER = 1L << 31;

  // Netty's parser is made for cookies, and would take any time zone for GMT.
  private static final Pattern DATE_FORM =
      Pattern.compile(
          "(?i)[a-z]+, \\d\\d?[ -][a-z]{3}[ -](\\d\\d){1,2} [\\d:]{8} GMT"
              + "|[a-z]{3} [a-z]{3} [ \\d]\\d [\\d:]{8} \\d{4}");

  private Headers() {}

  /** A copy without the headers that concern one connection only. */
  static HttpHeaders endToEnd(HttpHeaders headers) {
    HttpHeaders copy = headers.copy();
    for (String name : list(headers, CONNECTION)) {
      // Without its length, a body would be taken for the next message.
      if (!CONTENT_LENGTH.contentEqualsIgnoreCase(name)) {
        copy.remove(name);
      }
    }
    HOP_BY_HOP.forEach(copy::remove);
    if (headers.contains(TRANSFER_ENCODING)) {
      copy.remove(CONTENT_LENGTH);
    }
    return copy;
  }

  /** The members of a comma-separated header, over all its lines. Quotes keep a comma. */
  static List<String> list(HttpHeaders headers, CharSequence name) {
    List<String> members = new ArrayList<>();
    for (String line : headers.getAll(name)) {
      for (Matcher member = MEMBER.matcher(line); member.find(); ) {
        if (!member.group().isBlank()) {
          members.add(member.group().strip());
        }
      }
    }
    return members;
  }

  /** A date header in milliseconds, unless it is missing, repeated or in none of HTTP's forms. */
  static OptionalLong time(HttpHeaders headers, CharSequence name) {
    List<String> lines = headers.getAll(name);
    return lines.size() == 1
        ? HttpDates.parse(lines.get(0))
            .filter(any -> DATE_FORM.matcher(lines.get(0)).matches())
            .stream()
            .mapToLong(Instant::toEpochMilli)
            .findAny()
        : OptionalLong.empty();
  }

  /** Gives a response a Date if it has none. */
  static HttpHeaders dated(HttpHeaders headers, long now) {
    return headers.contains(DATE)
        ? headers
        : headers.set(DATE, DateFormatter.format(Date.from(Instant.ofEpochMilli(now))));
  }

  /** How many more times the request may be forwarded. Only TRACE and OPTIONS have a limit. */
  static OptionalLong maxForwards(HttpRequest request) {
    if (!request.method().equals(HttpMethod.TRACE)
        && !request.method().equals(HttpMethod.OPTIONS)) {
      return OptionalLong.empty();
    }
    return wholeNumber(request.headers().get(MAX_FORWARDS, ""));
  }

  /** Digits as a number of at most 2^31, which is what RFC 9111 makes of a larger one. */
  static OptionalLong wholeNumber(String text) {
    Matcher digits = DIGITS.matcher(text);
    if (!digits.matches()) {
      return OptionalLong.empty();
    }
    String number = digits.group(1);
    return OptionalLong.of(
        number.length() > 10
            ? LARGEST_NUMBER
            : Math.min(LARGEST_NUMBER, Long.parseLong("0" + number)));
  }

  /** Whether the client already holds this response, so that 304 answers it. */
  static boolean isNotModified(HttpHeaders request, HttpHeaders response) {
    if (request.contains(IF_NONE_MATCH)) {
      String current = opaque(response.get(ETAG, ""));
      return list(request, IF_NONE_MATCH).stream()
          .anyMatch(tag -> tag.equals("*") || opaque(tag).equals(current));
    }
    OptionalLong since = time(request, IF_MODIFIED_SINCE);
    return since.isPresent()
        && time(response, response.contains(LAST_MODIFIED) ? LAST_MODIFIED : DATE)
                .orElse(Long.MAX_VALUE)
            <= since.getAsLong();
  }

  /** Whether If-Range, if any, lets a part of this response be sent. It needs a strong match. */
  static boolean allowsRange(HttpHeaders request, HttpHeaders response) {
    String validator = request.get(IF_RANGE);
    if (validator == null || validator.startsWith("\"")) {
      return validator == null || validator.equals(response.get(ETAG));
    }
    // Within the second of its Date, the object may have changed again.
    return validator.equals(response.get(LAST_MODIFIED))
        && time(response, LAST_MODIFIED).orElse(Long.MAX_VALUE)
            < time(response, DATE).orElse(Long.MIN_VALUE);
  }

  /** Whether the validators of a 304, or of a reply to HEAD, allow that it is the stored object. */
  static boolean describesSameObject(HttpHeaders update, HttpHeaders stored) {
    String tag = update.get(ETAG);
    if (tag != null) {
      String held = stored.get(ETAG, "");
      return tag.startsWith("W/") ? opaque(tag).equals(opaque(held)) : tag.equals(held);
    }
    return !update.contains(LAST_MODIFIED)
        || !stored.contains(LAST_MODIFIED)
        || time(update, LAST_MODIFIED).equals(time(stored, LAST_MODIFIED));
  }

  private static String opaque(String tag) {
    return tag.startsWith("W/") ? tag.substring(2) : tag;
  }
}

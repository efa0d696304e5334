package dev.stampede.servers.proxy;

import static io.netty.handler.codec.http.HttpHeaderNames.CONNECTION;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_LENGTH;
import static io.netty.handler.codec.http.HttpHeaderNames.ETAG;
import static io.netty.handler.codec.http.HttpHeaderNames.IF_MODIFIED_SINCE;
import static io.netty.handler.codec.http.HttpHeaderNames.IF_NONE_MATCH;
import static io.netty.handler.codec.http.HttpHeaderNames.IF_RANGE;
import static io.netty.handler.codec.http.HttpHeaderNames.LAST_MODIFIED;
import static io.netty.handler.codec.http.HttpHeaderNames.TRANSFER_ENCODING;

import dev.stampede.protocols.stamp.HttpDates;
import io.netty.handler.codec.http.HttpHeaders;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** What HTTP says about headers that pass through a proxy, and about conditional requests. */
final class Headers {
  private static final List<String> HOP_BY_HOP =
      List.of(
          "connection",
          "keep-alive",
          "proxy-authenticate",
          "proxy-authorization",
          "proxy-connection",
          "te",
          "trailer",
          "transfer-encoding",
          "upgrade");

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

  /** The members of a comma-separated header, over all its lines. */
  static List<String> list(HttpHeaders headers, CharSequence name) {
    List<String> members = new ArrayList<>();
    for (String line : headers.getAll(name)) {
      for (String member : line.split(",", -1)) {
        if (!member.isBlank()) {
          members.add(member.strip());
        }
      }
    }
    return members;
  }

  /** A date header in milliseconds, unless it is missing or is no date. */
  static OptionalLong time(HttpHeaders headers, CharSequence name) {
    return HttpDates.parse(headers.get(name, "")).stream()
        .mapToLong(Instant::toEpochMilli)
        .findAny();
  }

  /** Whether a transfer coding other than chunked is in use, which we could not undo. */
  static boolean hasForeignCoding(HttpHeaders headers) {
    return !list(headers, TRANSFER_ENCODING).stream().allMatch("chunked"::equalsIgnoreCase);
  }

  /** Whether the client already holds this response, so that 304 answers it. */
  static boolean isNotModified(HttpHeaders request, HttpHeaders response) {
    if (request.contains(IF_NONE_MATCH)) {
      String current = opaque(response.get(ETAG, ""));
      return list(request, IF_NONE_MATCH).stream()
          .anyMatch(tag -> tag.equals("*") || opaque(tag).equals(current));
    }
    return time(response, LAST_MODIFIED).orElse(Long.MAX_VALUE)
        <= time(request, IF_MODIFIED_SINCE).orElse(Long.MIN_VALUE);
  }

  /** Whether If-Range, if any, lets a part of this response be sent. */
  static boolean allowsRange(HttpHeaders request, HttpHeaders response) {
    String validator = request.get(IF_RANGE);
    return validator == null
        || validator.equals(response.get(validator.startsWith("\"") ? ETAG : LAST_MODIFIED));
  }

  private static String opaque(String tag) {
    return tag.startsWith("W/") ? tag.substring(2) : tag;
  }
}

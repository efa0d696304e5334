package dev.stampede.promotion.proxy;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Cache-Control directives of a request or a response, by lower-case name. */
record CacheControl(Map<String, String> directives) {
  private static final CacheControl NONE = new CacheControl(Map.of());
  private static final Pattern DIRECTIVE =
      Pattern.compile("([^\\s,=]++)(?:\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\\s,]*+)))?");

  static CacheControl of(HttpHeaders headers) {
    if (!headers.contains(HttpHeaderNames.CACHE_CONTROL)) {
      boolean pragma = headers.containsValue(HttpHeaderNames.PRAGMA, "no-cache", true);
      return pragma ? new CacheControl(Map.of("no-cache", "")) : NONE;
    }
    Map<String, String> directives = new HashMap<>();
    Matcher found =
        DIRECTIVE.matcher(String.join(",", headers.getAll(HttpHeaderNames.CACHE_CONTROL)));
    while (found.find()) {
      String value = found.group(2) != null ? found.group(2) : found.group(3);
      directives.putIfAbsent(found.group(1).toLowerCase(Locale.ROOT), value == null ? "" : value);
    }
    return new CacheControl(directives);
  }

  /** Reads a count of seconds as milliseconds. Nonsense is zero, which errs towards stale. */
  static long toMillis(String seconds) {
    return 1000 * Headers.wholeNumber(seconds).orElse(0);
  }

  boolean has(String name) {
    return directives.containsKey(name);
  }

  OptionalLong millis(String name) {
    String value = directives.get(name);
    return value == null ? OptionalLong.empty() : OptionalLong.of(toMillis(value));
  }

  /** How long past its lifetime a response still suits this request. */
  long maxStaleMillis() {
    return "".equals(directives.get("max-stale")) ? Long.MAX_VALUE : millis("max-stale").orElse(0);
  }
}

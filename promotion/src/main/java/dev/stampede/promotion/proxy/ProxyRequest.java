package dev.stampede.promotion.proxy;

import dev.stampede.trace.RequestUrl;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import java.util.HexFormat;
import java.util.Set;

/**
 * A request that a rule has mapped.
 *
 * @param target the origin's URL
 * @param key the target as text, under which responses are stored
 * @param headers the end-to-end headers; not to be changed
 * @param via our entry in its Via
 * @param internal whether the proxy made the request itself
 */
record ProxyRequest(
    int rule,
    RequestUrl target,
    String key,
    HttpMethod method,
    HttpHeaders headers,
    String via,
    boolean hasBody,
    boolean internal) {
  static final HttpMethod PURGE = new HttpMethod("PURGE");

  private static final Set<HttpMethod> LOOKED_UP =
      Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.POST, HttpMethod.PUT, HttpMethod.DELETE);
  private static final Set<HttpMethod> SAFE =
      Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS, HttpMethod.TRACE);

  /** The request with which the proxy brings this one's response up to date in the background. */
  ProxyRequest asRefresh() {
    HttpHeaders plain =
        headers
            .copy()
            .remove(HttpHeaderNames.RANGE)
            .remove(HttpHeaderNames.IF_RANGE)
            .remove(HttpHeaderNames.IF_MATCH)
            .remove(HttpHeaderNames.IF_UNMODIFIED_SINCE)
            .remove(HttpHeaderNames.CACHE_CONTROL)
            .remove(HttpHeaderNames.CONTENT_LENGTH);
    return new ProxyRequest(rule, target, key, HttpMethod.GET, plain, via, false, true);
  }

  /** The path to send. Netty would write each byte past ASCII as two, so these are escaped. */
  String wirePath() {
    String path = target.path();
    StringBuilder escaped = new StringBuilder(path.length());
    for (int i = 0; i < path.length(); i++) {
      char letter = path.charAt(i);
      if (letter < 0x80 || letter > 0xff) {
        escaped.append(letter);
      } else {
        escaped.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) letter));
      }
    }
    return escaped.toString();
  }

  /** Whether Traffic Server consults its cache for this method, and so asks the policy. */
  boolean isLookedUp() {
    return LOOKED_UP.contains(method);
  }

  /** Whether a stored response can answer it. */
  boolean isRead() {
    return method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD);
  }

  boolean isWholeGet() {
    return method.equals(HttpMethod.GET) && !headers.contains(HttpHeaderNames.RANGE);
  }

  boolean isSafe() {
    return SAFE.contains(method);
  }
}

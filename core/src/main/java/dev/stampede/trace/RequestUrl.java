package dev.stampede.trace;

import java.util.Locale;
import java.util.Optional;

/**
 * A URL as requests and logs carry it, which is less strictly escaped than {@link java.net.URI}
 * demands.
 *
 * @param host in lower case, with the brackets of an IPv6 literal; empty for a bare path
 * @param path starts with a slash and includes the query
 */
public record RequestUrl(boolean secure, String host, int port, String path) {
  /** Reads {@code http://host/path}, {@code https://host/path} or {@code /path}. */
  public static Optional<RequestUrl> parse(String text) {
    int fragment = text.indexOf('#');
    String url = fragment < 0 ? text : text.substring(0, fragment);
    if (url.startsWith("/")) {
      return Optional.of(new RequestUrl(false, "", 80, url));
    }
    boolean secure = url.regionMatches(true, 0, "https://", 0, 8);
    if (!secure && !url.regionMatches(true, 0, "http://", 0, 7)) {
      return Optional.empty();
    }
    int start = secure ? 8 : 7;
    int end = start;
    while (end < url.length() && url.charAt(end) != '/' && url.charAt(end) != '?') {
      end++;
    }
    String rest = url.substring(end);
    return at(secure, url.substring(start, end), rest.startsWith("/") ? rest : "/" + rest);
  }

  /** The URL of a path at {@code host} or {@code host:port}, if that is well formed. */
  public static Optional<RequestUrl> at(boolean secure, String authority, String path) {
    int colon = authority.lastIndexOf(':');
    boolean hasPort = colon > authority.lastIndexOf(']');
    String host = hasPort ? authority.substring(0, colon) : authority;
    int port = hasPort ? port(authority.substring(colon + 1)) : defaultPort(secure);
    return isHost(host) && port > 0
        ? Optional.of(new RequestUrl(secure, host.toLowerCase(Locale.ROOT), port, path))
        : Optional.empty();
  }

  /** The value of a Host header for this URL. */
  public String authority() {
    return port == defaultPort(secure) ? host : host + ":" + port;
  }

  public RequestUrl withPath(String path) {
    return new RequestUrl(secure, host, port, path);
  }

  @Override
  public String toString() {
    return host.isEmpty() ? path : (secure ? "https://" : "http://") + authority() + path;
  }

  private static int defaultPort(boolean secure) {
    return secure ? 443 : 80;
  }

  private static int port(String digits) {
    if (digits.isEmpty() || digits.length() > 5 || !consistsOf(digits, "", false)) {
      return 0;
    }
    int port = Integer.parseInt(digits);
    return port <= 65_535 ? port : 0;
  }

  private static boolean isHost(String host) {
    boolean bracketed = host.length() > 2 && host.startsWith("[") && host.endsWith("]");
    return bracketed
        ? consistsOf(host.substring(1, host.length() - 1), ":.", true)
        : !host.isEmpty() && consistsOf(host, ".-_", true);
  }

  private static boolean consistsOf(String text, String punctuation, boolean letters) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!(c >= '0' && c <= '9') && !(letters && letter) && punctuation.indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }
}

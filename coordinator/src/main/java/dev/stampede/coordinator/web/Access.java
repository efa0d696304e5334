package dev.stampede.coordinator.web;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Who may use a server.
 *
 * @param tls its certificate, or null for plain HTTP
 * @param token what every route that is not open asks for, or null for nothing
 */
public record Access(@Nullable SSLContext tls, @Nullable Token token) {
  /** Plain HTTP with no token. */
  public static final Access ANYONE = new Access(null, null);

  private static final Pattern LOCAL_HOST =
      Pattern.compile("(?i)(localhost|[\\d.]+|\\[[^\\]]+])(:\\d+)?");

  /**
   * Throws a {@link WebException} unless a request may pass. With no token, a web page open on the
   * same machine could otherwise start load: from its own origin, or by pointing its name at
   * loopback.
   */
  void check(HttpHeaders headers, boolean onLoopback) {
    String host = headers.get(HttpHeaderNames.HOST, "");
    String origin = headers.get(HttpHeaderNames.ORIGIN);
    if (token != null) {
      if (!token.opens(headers.get(HttpHeaderNames.AUTHORIZATION))) {
        throw new WebException(401, "the token is missing or wrong.");
      }
    } else if (origin != null && !origin.endsWith("://" + host)) {
      throw new WebException(403, "pages of other origins may not use this API.");
    } else if (onLoopback && !LOCAL_HOST.matcher(host).matches()) {
      throw new WebException(
          403, "with no token, the API answers only to localhost or an IP address.");
    }
  }
}

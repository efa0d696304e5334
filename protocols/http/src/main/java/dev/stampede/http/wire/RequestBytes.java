package dev.stampede.http.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.http.plan.HttpTraffic;
import java.util.Set;

/** Writes a fixed request once, so that sending it is a copy. */
public final class RequestBytes {
  private static final Set<String> EXPECT_A_BODY = Set.of("POST", "PUT", "PATCH");

  private RequestBytes() {}

  /** The request line and headers. A Host header in the plan replaces the URL's. */
  public static byte[] head(HttpTraffic traffic) {
    StringBuilder head =
        new StringBuilder(traffic.method() + " " + traffic.url().target() + " HTTP/1.1\r\n");
    if (!sets(traffic, "Host")) {
      head.append("Host: ").append(traffic.url().authority()).append("\r\n");
    }
    head.append(commonHeaders(traffic));
    if (traffic.body() != null || EXPECT_A_BODY.contains(traffic.method())) {
      head.append("Content-Length: ").append(body(traffic).length).append("\r\n");
    }
    return head.append("\r\n").toString().getBytes(UTF_8);
  }

  public static byte[] body(HttpTraffic traffic) {
    return traffic.body() == null ? new byte[0] : traffic.body().bytes();
  }

  /** The header lines that do not depend on a request's URL or body. */
  static String commonHeaders(HttpTraffic traffic) {
    StringBuilder lines = new StringBuilder();
    if (!sets(traffic, UserAgent.HEADER)) {
      lines.append(UserAgent.LINE);
    }
    traffic
        .headers()
        .forEach(
            (name, value) -> lines.append(name).append(": ").append(value.value()).append("\r\n"));
    if (!traffic.keepAlive() && !sets(traffic, "Connection")) {
      lines.append("Connection: close\r\n");
    }
    return lines.toString();
  }

  static boolean sets(HttpTraffic traffic, String header) {
    return traffic.headers().keySet().stream().anyMatch(header::equalsIgnoreCase);
  }
}

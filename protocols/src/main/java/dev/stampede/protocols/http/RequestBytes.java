package dev.stampede.protocols.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.plan.HttpTraffic;
import java.nio.ByteBuffer;
import java.util.Set;

/** Writes a fixed request once, so that sending it is a copy. */
public final class RequestBytes {
  private static final Set<String> EXPECT_A_BODY = Set.of("POST", "PUT", "PATCH");

  private RequestBytes() {}

  /** The request line, headers and body. A Host header in the plan replaces the URL's. */
  public static byte[] of(HttpTraffic traffic) {
    StringBuilder head =
        new StringBuilder(traffic.method() + " " + traffic.url().target() + " HTTP/1.1\r\n");
    if (traffic.headers().keySet().stream().noneMatch("Host"::equalsIgnoreCase)) {
      head.append("Host: ").append(traffic.url().authority()).append("\r\n");
    }
    traffic
        .headers()
        .forEach(
            (name, value) -> head.append(name).append(": ").append(value.value()).append("\r\n"));
    byte[] body = traffic.body() == null ? new byte[0] : traffic.body().bytes();
    if (traffic.body() != null || EXPECT_A_BODY.contains(traffic.method())) {
      head.append("Content-Length: ").append(body.length).append("\r\n");
    }
    if (!traffic.keepAlive()) {
      head.append("Connection: close\r\n");
    }
    byte[] start = head.append("\r\n").toString().getBytes(UTF_8);
    return ByteBuffer.allocate(start.length + body.length).put(start).put(body).array();
  }
}

package dev.stampede.http.wire;

import dev.stampede.http.plan.RequestHeaders;
import dev.stampede.http.plan.ResolvedRequest;
import io.netty.buffer.ByteBuf;
import java.util.Set;

/** Writes the parts of a request's head. Their templates are still to be filled in. */
public final class RequestBytes {
  private static final Set<String> EXPECT_A_BODY = Set.of("POST", "PUT", "PATCH");

  private RequestBytes() {}

  /** The request line and the Host header. One in the plan replaces the URL's. */
  public static String start(ResolvedRequest request) {
    String host = RequestHeaders.valueOf(request.headers(), "Host");
    return request.method()
        + " "
        + request.url().target()
        + " HTTP/1.1\r\nHost: "
        + (host == null ? request.host() : host)
        + "\r\n";
  }

  /** The other header lines, without the empty line that ends a head. */
  public static String headers(ResolvedRequest request) {
    StringBuilder lines = new StringBuilder();
    if (!sets(request, UserAgent.HEADER)) {
      lines.append(UserAgent.LINE);
    }
    request
        .headers()
        .forEach(
            (name, value) -> {
              if (!name.equalsIgnoreCase("Host")) {
                lines.append(name).append(": ").append(value.value()).append("\r\n");
              }
            });
    if (!request.keepAlive()) {
      lines.append("Connection: close\r\n");
    }
    if (request.body() != null || EXPECT_A_BODY.contains(request.method())) {
      int length = request.body() == null ? 0 : request.body().length();
      lines.append("Content-Length: ").append(length).append("\r\n");
    }
    return lines.toString();
  }

  /** Appends a number that is not negative, and allocates nothing. */
  public static void decimal(long number, ByteBuf out) {
    int digits = 1;
    for (long rest = number / 10; rest > 0; rest /= 10) {
      digits++;
    }
    int start = out.ensureWritable(digits).writerIndex();
    long rest = number;
    for (int at = start + digits - 1; at >= start; at--, rest /= 10) {
      out.setByte(at, '0' + (int) (rest % 10));
    }
    out.writerIndex(start + digits);
  }

  public static void endLine(ByteBuf out) {
    out.writeByte('\r').writeByte('\n');
  }

  private static boolean sets(ResolvedRequest request, String header) {
    return RequestHeaders.valueOf(request.headers(), header) != null;
  }
}

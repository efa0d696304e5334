package dev.stampede.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.driver.WarmupScript;
import dev.stampede.http.http2.StubReplies;
import dev.stampede.http.plan.HttpSettings;
import dev.stampede.plan.Tls;
import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Asks for one small page, over and over, in the workload's version of HTTP and with its TLS. */
final class HttpWarmup implements WarmupScript {
  private static final String BODY = "x".repeat(1_024);
  private static final List<String> HEADERS =
      List.of(
          "Server: nginx",
          "Date: Mon, 01 Jan 2024 00:00:00 GMT",
          "Content-Type: text/plain",
          "Content-Length: " + BODY.length(),
          "Last-Modified: Mon, 01 Jan 2024 00:00:00 GMT",
          "ETag: \"65920080-400\"",
          "Cache-Control: max-age=600",
          "Age: 7",
          "X-Cache-Status: HIT");
  private static final byte[] PAGE =
      ("HTTP/1.1 200 OK\r\nConnection: keep-alive\r\n"
              + String.join("\r\n", HEADERS)
              + "\r\n\r\n"
              + BODY)
          .getBytes(US_ASCII);

  private final @Nullable StubReplies http2;
  private final @Nullable Tls tls;

  /** For a workload with these settings, whose URLs are https or not. */
  HttpWarmup(HttpSettings settings, boolean secure) {
    this.http2 =
        settings.version().isHttp2() ? new StubReplies(HEADERS, BODY.getBytes(US_ASCII)) : null;
    this.tls = secure ? requireNonNullElse(settings.tls(), Tls.DEFAULT) : null;
  }

  @Override
  public Map<String, Object> section(Endpoint stub) {
    Map<String, Object> fields = new HashMap<>();
    fields.put("url", (tls == null ? "http://" : "https://") + stub);
    fields.put("http_version", http2 == null ? "1.1" : "2");
    if (tls != null) {
      fields.put(
          "tls", Map.of("verify", false, "engine", tls.engine().name().toLowerCase(Locale.ROOT)));
    }
    return Map.of("http", fields);
  }

  @Override
  public boolean tls() {
    return tls != null;
  }

  @Override
  public void reply(byte[] request, int length, ByteArrayOutputStream reply) {
    if (http2 == null) {
      reply.writeBytes(PAGE);
    } else {
      http2.answer(request, length, reply);
    }
  }
}

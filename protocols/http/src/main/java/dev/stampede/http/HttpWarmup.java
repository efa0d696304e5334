package dev.stampede.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.driver.WarmupScript;
import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.util.Map;

/** Asks for one small page, over and over. */
public final class HttpWarmup implements WarmupScript {
  private static final byte[] PAGE =
      ("HTTP/1.1 200 OK\r\nServer: stub\r\nContent-Type: text/plain\r\nConnection: keep-alive\r\nContent-Length: 1024\r\n\r\n"
              + "x".repeat(1_024))
          .getBytes(US_ASCII);

  @Override
  public Map<String, Object> section(Endpoint stub) {
    return Map.of("http", Map.of("url", stub));
  }

  @Override
  public void reply(byte[] request, int length, ByteArrayOutputStream reply) {
    reply.writeBytes(PAGE);
  }
}

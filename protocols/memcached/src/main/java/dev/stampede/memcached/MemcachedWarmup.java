package dev.stampede.memcached;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.driver.WarmupScript;
import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.util.Map;

/** Gets and sets in the text protocol. Every get is a hit. */
final class MemcachedWarmup implements WarmupScript {
  private static final byte[] STORED = "STORED\r\n".getBytes(US_ASCII);
  private static final byte[] VALUE = "VALUE".getBytes(US_ASCII);
  private static final byte[] AFTER_KEY =
      (" 0 1024\r\n" + "x".repeat(1_024) + "\r\nEND\r\n").getBytes(US_ASCII);

  @Override
  public Map<String, Object> section(Endpoint stub) {
    return Map.of("memcached", Map.of("servers", stub));
  }

  @Override
  public void reply(byte[] request, int length, ByteArrayOutputStream reply) {
    if (request[0] == 'g' && length > "get \r\n".length()) {
      reply.writeBytes(VALUE);
      reply.write(request, "get".length(), length - "get\r\n".length());
      reply.writeBytes(AFTER_KEY);
    } else {
      reply.writeBytes(STORED);
    }
  }
}

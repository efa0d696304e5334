package dev.stampede.redis;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.driver.WarmupScript;
import dev.stampede.redis.plan.RedisTraffic;
import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** Gets and sets, sent as a workload sends them. Most gets hit, and a cluster has one server. */
record RedisWarmup(RedisTraffic traffic) implements WarmupScript {
  /** Keeps the number of a request's words to one digit. */
  private static final int MOST_KEYS = 8;

  private static final int NAME_AT = "*2\r\n$3\r\n".length();
  private static final byte[] OK = ascii("+OK\r\n");
  private static final byte[] VALUE = ascii("$1024\r\n" + "x".repeat(1_024) + "\r\n");
  private static final byte[] RESP2_NULL = ascii("$-1\r\n");
  private static final byte[] RESP3_NULL = ascii("_\r\n");

  @Override
  public Map<String, Object> section(Endpoint stub) {
    Map<String, Object> fields = new HashMap<>();
    fields.put("servers", stub);
    fields.put("cluster", traffic.cluster());
    fields.put("resp", traffic.resp());
    fields.put("multi_get", Math.min(MOST_KEYS, traffic.settings().multiGet().most()));
    if (traffic.settings().window() == null) {
      fields.put("keyspace", Map.of("keys", 10_000));
      fields.put("preload", false);
      fields.put("cache_aside", traffic.settings().cacheAside());
    }
    if (tls()) {
      fields.put("tls", Map.of("verify", false));
    }
    return Map.of("redis", fields);
  }

  @Override
  public boolean tls() {
    return traffic.tls() != null;
  }

  @Override
  public void reply(byte[] request, int length, ByteArrayOutputStream reply) {
    byte initial = length > NAME_AT ? request[NAME_AT] : 0;
    if (initial == 'G') {
      reply.writeBytes(valueOrNull());
    } else if (initial == 'M') {
      int keys = request[1] - '1';
      reply.writeBytes(ascii("*" + keys + "\r\n"));
      for (int key = 0; key < keys; key++) {
        reply.writeBytes(valueOrNull());
      }
    } else {
      reply.writeBytes(OK);
    }
  }

  private byte[] valueOrNull() {
    if (ThreadLocalRandom.current().nextInt(10) > 0) {
      return VALUE;
    }
    return traffic.resp() == 3 ? RESP3_NULL : RESP2_NULL;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}

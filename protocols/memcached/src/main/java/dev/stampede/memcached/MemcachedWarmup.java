package dev.stampede.memcached;

import dev.stampede.driver.WarmupScript;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.Keyspace;
import dev.stampede.memcached.codec.Reassembler;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.plan.Tls;
import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * Gets and sets that take a workload's own path: its protocol, its sockets and its kind of keys.
 */
final class MemcachedWarmup implements WarmupScript {
  private static final int WIDEST_GET = 4;

  private final MemcachedTraffic traffic;
  private final WarmupReplies replies = new WarmupReplies();

  MemcachedWarmup(MemcachedTraffic traffic) {
    this.traffic = traffic;
  }

  @Override
  public Map<String, Object> section(Endpoint stub) {
    KeyValueSettings settings = traffic.settings();
    Map<String, Object> section = new HashMap<>();
    section.put("servers", stub);
    section.put("protocol", traffic.protocol());
    section.put("udp", traffic.udp());
    section.put("value_size", datagrams() ? 200 : 1_024);
    section.put("multi_get", Math.min(WIDEST_GET, settings.multiGet().most()));
    section.put("cache_aside", settings.cacheAside());
    section.put("verify", settings.verify().value() > 0 ? "100%" : "0");
    section.put("preload", false);
    if (settings.window() == null) {
      Keyspace.Popularity popularity =
          settings.replays()
              ? Keyspace.Popularity.UNIFORM
              : settings.allKeyspaces().get(0).popularity();
      section.put(
          "keyspace", Map.of("keys", 2 * WarmupReplies.MOST_OBJECTS, "popularity", popularity));
    }
    if (settings.replays() || settings.profiles().get(0).keyFormat() != null) {
      section.put("key_format", "warm:{n}");
    }
    Tls tls = traffic.tls();
    if (tls != null) {
      section.put("tls", Map.of("verify", false, "engine", tls.engine()));
    }
    return Map.of("memcached", section);
  }

  @Override
  public boolean tls() {
    return traffic.tls() != null;
  }

  @Override
  public boolean datagrams() {
    return traffic.udp() != MemcachedTraffic.Udp.NEVER;
  }

  @Override
  public void reply(byte[] request, int length, ByteArrayOutputStream reply) {
    replies.answer(ByteBuffer.wrap(request, 0, length), reply);
  }

  // A request's header is also that of a reply in one datagram.
  @Override
  public void replyToDatagram(byte[] request, int length, ByteArrayOutputStream reply) {
    reply.write(request, 0, Reassembler.HEADER_LENGTH);
    replies.answer(ByteBuffer.wrap(request, 0, length).position(Reassembler.HEADER_LENGTH), reply);
  }
}

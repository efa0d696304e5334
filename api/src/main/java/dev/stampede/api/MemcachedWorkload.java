package dev.stampede.api;

import java.util.List;

/** Gets, sets and other commands to memcached servers. */
public final class MemcachedWorkload extends WorkloadSpec<MemcachedWorkload> {
  private MemcachedWorkload() {}

  /** Aims at these servers, each written {@code host:port}. */
  public static MemcachedWorkload of(String... servers) {
    MemcachedWorkload workload = new MemcachedWorkload();
    return workload.set("memcached.servers", List.of(servers));
  }

  /** Chooses which of memcached's protocols is spoken. The default is {@link Dialect#TEXT}. */
  public MemcachedWorkload protocol(Dialect dialect) {
    fields.set("memcached.protocol", dialect);
    return this;
  }

  /**
   * Gives a command, such as {@code get} or {@code set}, its share of the requests. The shares must
   * add up to 1.
   */
  public MemcachedWorkload mix(String command, double share) {
    fields.put("memcached.mix", command, SpecFields.percent(share));
    return this;
  }

  /** Makes all clients share this many keys. Otherwise each has objects of its own. */
  public MemcachedWorkload keys(long count) {
    fields.set("memcached.keyspace.keys", count);
    return this;
  }

  /** Makes every key this long. */
  public MemcachedWorkload keySize(int bytes) {
    fields.set("memcached.key_size", bytes);
    return this;
  }

  /** Makes every value this long. */
  public MemcachedWorkload valueSize(int bytes) {
    fields.set("memcached.value_size", bytes);
    return this;
  }

  /** Sets the number of keys in each get. The default is 1. */
  public MemcachedWorkload multiGet(int keys) {
    fields.set("memcached.multi_get", keys);
    return this;
  }

  /** Sets the number of requests that a client has in flight. The default is 1. */
  public MemcachedWorkload pipeline(int depth) {
    fields.set("memcached.pipeline", depth);
    return this;
  }

  /** Compares this share of the values got with what was stored. */
  public MemcachedWorkload verify(double share) {
    fields.set("memcached.verify", SpecFields.percent(share));
    return this;
  }

  /** The protocols of memcached. */
  public enum Dialect {
    /** The classic text protocol. */
    TEXT,
    /** The meta commands. */
    META,
    /** The binary protocol. */
    BINARY
  }
}

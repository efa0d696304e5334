package dev.stampede.api;

import java.util.List;

/** Gets, sets and other commands to memcached servers. */
public final class MemcachedWorkload extends KeyValueWorkload<MemcachedWorkload> {
  private MemcachedWorkload() {
    super("memcached");
  }

  /** Aims at these servers, each written {@code host:port} or {@code unix:/path}. */
  public static MemcachedWorkload of(String... servers) {
    MemcachedWorkload workload = new MemcachedWorkload();
    return workload.set("memcached.servers", List.of(servers));
  }

  /** Chooses which of memcached's protocols is spoken. The default is {@link Dialect#TEXT}. */
  public MemcachedWorkload protocol(Dialect dialect) {
    fields.set("memcached.protocol", dialect);
    return this;
  }

  // Code that was compiled against these looks for them here.

  @Override
  public MemcachedWorkload mix(String command, double share) {
    return super.mix(command, share);
  }

  @Override
  public MemcachedWorkload keys(long count) {
    return super.keys(count);
  }

  @Override
  public MemcachedWorkload keySize(int bytes) {
    return super.keySize(bytes);
  }

  @Override
  public MemcachedWorkload valueSize(int bytes) {
    return super.valueSize(bytes);
  }

  @Override
  public MemcachedWorkload multiGet(int keys) {
    return super.multiGet(keys);
  }

  @Override
  public MemcachedWorkload pipeline(int depth) {
    return super.pipeline(depth);
  }

  @Override
  public MemcachedWorkload verify(double share) {
    return super.verify(share);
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

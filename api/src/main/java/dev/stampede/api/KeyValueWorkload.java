package dev.stampede.api;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What the workloads of all key-value protocols can be told.
 *
 * @param <W> the subclass
 */
public abstract class KeyValueWorkload<W extends KeyValueWorkload<W>> extends WorkloadSpec<W> {
  private final String section;

  KeyValueWorkload(String section) {
    this.section = section;
  }

  /**
   * Gives a command, such as {@code get} or {@code set}, its share of the requests. The shares must
   * add up to 1.
   */
  public W mix(String command, double share) {
    fields.put(section + ".mix", command, SpecFields.percent(share));
    return subclass();
  }

  /** Makes all clients share this many keys. Otherwise each has objects of its own. */
  public W keys(long count) {
    return field("keyspace.keys", count);
  }

  /**
   * Adds one of several keyspaces. The other fields are those of a plan, such as {@code weight},
   * {@code value_size} and {@code ttl}.
   */
  public W keyspace(String name, long keys, Map<String, ?> otherFields) {
    Map<String, Object> keyspace = new LinkedHashMap<>(otherFields);
    keyspace.put("name", name);
    keyspace.put("keys", keys);
    fields.add(section + ".keyspaces", keyspace);
    return subclass();
  }

  /** Sends the commands of a trace, with its keys, sizes and lifetimes, in place of a mix. */
  public W trace(Path file) {
    return field("trace", file.toAbsolutePath());
  }

  /** Says which of the trace's columns is what, as in {@code key=2,size=4,time=1}. */
  public W columns(String columns) {
    return field("columns", columns);
  }

  /**
   * Sends each of the trace's lines when it is due, by a clock that runs this many times as fast.
   */
  public W speed(double factor) {
    return field("speed", BigDecimal.valueOf(factor).toPlainString() + "x");
  }

  /** Spells keys as in <code>user:profile:{n}</code>. */
  public W keyFormat(String format) {
    return field("key_format", format);
  }

  /** Makes every key this long. */
  public W keySize(int bytes) {
    return field("key_size", bytes);
  }

  /** Makes every value this long. */
  public W valueSize(int bytes) {
    return field("value_size", bytes);
  }

  /** Makes values of random bytes, which do not compress. */
  public W randomValues() {
    return field("values", "random");
  }

  /** Makes values of text that compresses well. */
  public W compressibleValues() {
    return field("values", "compressible");
  }

  /** Sets the number of keys in each get. The default is 1. */
  public W multiGet(int keys) {
    return field("multi_get", keys);
  }

  /** Draws the number of keys in each get, as from {@code 1..20} or {@code exp(8)}. */
  public W multiGet(String distribution) {
    return field("multi_get", distribution);
  }

  /** Sets the number of requests that a client has in flight. The default is 1. */
  public W pipeline(int depth) {
    return field("pipeline", depth);
  }

  /** Compares this share of the values got with what was stored. */
  public W verify(double share) {
    return field("verify", SpecFields.percent(share));
  }

  /** Sets each key that missed. */
  public W cacheAside() {
    return field("cache_aside", true);
  }

  /** Sets each key that missed after this long, which is the backend's time. */
  public W fillDelay(Duration delay) {
    cacheAside();
    return field("fill.delay", delay);
  }

  /** Sets each key that missed on top of the rate, and not as part of it. */
  public W fillsOnTop() {
    cacheAside();
    return field("fill.on_top", true);
  }

  /** Lets one client fill a key that missed, while the others wait for at most this long. */
  public W leases(Duration ttl) {
    cacheAside();
    return field("fill.leases.ttl", ttl);
  }

  /** Gives each server its part of the keys, in their order. */
  public W weights(int... weights) {
    return field("weights", IntStream.of(weights).boxed().toList());
  }

  /** Moves a server's keys to the others after this many failures in a row, until it is back. */
  public W ejectAfter(int failures) {
    field("on_server_loss", "eject");
    return field("eject_after", failures);
  }

  /** Starts although some of the servers are down. */
  public W acceptDown() {
    return field("accept_down", true);
  }

  @SuppressWarnings("unchecked") // Only this package has subclasses, and each names itself.
  private W subclass() {
    return (W) this;
  }

  private W field(String path, Object value) {
    return set(section + "." + path, value);
  }
}

package dev.stampede.api;

import java.time.Duration;
import java.util.List;

/**
 * Says where a target's own counters are read, for {@link LoadPlan.Builder#targetCounters}. Methods
 * change this object and return it.
 */
public final class TargetCountersSpec {
  final SpecFields fields = new SpecFields("target_counters");

  private TargetCountersSpec() {}

  /** A page of JSON or of Prometheus text. */
  public static TargetCountersSpec url(String url) {
    return new TargetCountersSpec().set("url", url);
  }

  /** A port, written {@code host:port}, that sends such a page and closes, as twemproxy's does. */
  public static TargetCountersSpec socket(String address) {
    return new TargetCountersSpec().set("socket", address);
  }

  /** A shell command that prints such a page. A standing cluster refuses it. */
  public static TargetCountersSpec command(String command) {
    return new TargetCountersSpec().set("command", command);
  }

  /** The {@code stats} of the memcached at {@code host:port}. */
  public static TargetCountersSpec memcached(String address) {
    return new TargetCountersSpec().set("memcached", address);
  }

  /** The INFO of the Redis or Valkey at an address or a {@code redis://} URL. */
  public static TargetCountersSpec redis(String address) {
    return new TargetCountersSpec().set("redis", address);
  }

  /** Names it, for the result and for thresholds. The default is {@code target}. */
  public TargetCountersSpec name(String name) {
    return set("name", name);
  }

  /** Keeps the counters whose names start with one of these. */
  public TargetCountersSpec only(String... prefixes) {
    return set("only", List.of(prefixes));
  }

  /** Samples it this often for the charts, in whole seconds, or never with zero. */
  public TargetCountersSpec every(Duration time) {
    return set("every", time);
  }

  /** Sets any field of the entry, such as {@code tls.ca}. See {@link LoadPlan.Builder#set}. */
  public TargetCountersSpec set(String path, Object value) {
    fields.set(path, value);
    return this;
  }
}

package dev.stampede.memcached;

import dev.stampede.driver.Driver;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.WarmupScript;
import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.memcached.client.MemcachedDriver;
import dev.stampede.memcached.counters.MemcachedCounterAddress;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Traffic;
import java.net.UnknownHostException;
import java.util.List;

/** memcached's text, meta and binary protocols. */
public final class MemcachedProtocol implements Protocol, DriverFactory {
  /** For {@code ServiceLoader}. */
  public MemcachedProtocol() {}

  @Override
  public String name() {
    return "memcached";
  }

  @Override
  public List<Class<? extends Traffic>> sections() {
    return List.of(MemcachedTraffic.class);
  }

  @Override
  public List<Class<? extends CounterAddress>> counterAddresses() {
    return List.of(MemcachedCounterAddress.class);
  }

  @Override
  public List<String> counters() {
    return ItemCounters.FOR_THRESHOLDS;
  }

  @Override
  public Driver driver(Driver.Setting setting) throws UnknownHostException {
    return new MemcachedDriver((MemcachedTraffic) setting.workload().traffic(), setting);
  }

  @Override
  public WarmupScript warmup(Traffic traffic) {
    return new MemcachedWarmup((MemcachedTraffic) traffic);
  }
}

package dev.stampede.redis;

import dev.stampede.driver.Driver;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.WarmupScript;
import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Traffic;
import dev.stampede.redis.client.RedisDriver;
import dev.stampede.redis.counters.RedisCounterAddress;
import dev.stampede.redis.plan.RedisTraffic;
import java.net.UnknownHostException;
import java.util.List;

/** RESP2 and RESP3, to Redis and Valkey servers and clusters. */
public final class RedisProtocol implements Protocol, DriverFactory {
  /** For {@code ServiceLoader}. */
  public RedisProtocol() {}

  @Override
  public String name() {
    return "redis";
  }

  @Override
  public List<Class<? extends Traffic>> sections() {
    return List.of(RedisTraffic.class);
  }

  @Override
  public List<Class<? extends CounterAddress>> counterAddresses() {
    return List.of(RedisCounterAddress.class);
  }

  @Override
  public List<String> counters() {
    return ItemCounters.FOR_THRESHOLDS;
  }

  @Override
  public Driver driver(Driver.Setting setting) throws UnknownHostException {
    return RedisDriver.of((RedisTraffic) setting.workload().traffic(), setting);
  }

  @Override
  public WarmupScript warmup(Traffic traffic) {
    return new RedisWarmup((RedisTraffic) traffic);
  }
}

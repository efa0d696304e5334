package dev.stampede.node;

import dev.stampede.node.driver.Driver;
import dev.stampede.node.http.FixedUrlDriver;
import dev.stampede.node.http.ReplayDriver;
import dev.stampede.node.memcached.MemcachedDriver;
import dev.stampede.node.polygraph.PolygraphDriver;
import dev.stampede.plan.HttpTraffic;
import dev.stampede.plan.MemcachedTraffic;
import dev.stampede.plan.PolygraphTraffic;
import dev.stampede.plan.ReplayTraffic;
import dev.stampede.plan.Traffic;
import java.net.UnknownHostException;

/** Which driver sends which kind of traffic. */
final class Drivers {
  private Drivers() {}

  /** Makes a workload's driver. This resolves names, and so may block. */
  static Driver create(Driver.Setting setting) throws UnknownHostException {
    Traffic traffic = setting.workload().traffic();
    if (traffic instanceof HttpTraffic http) {
      return new FixedUrlDriver(http, setting);
    } else if (traffic instanceof MemcachedTraffic memcached) {
      return new MemcachedDriver(memcached, setting);
    } else if (traffic instanceof ReplayTraffic replay) {
      return new ReplayDriver(replay, setting);
    } else if (traffic instanceof PolygraphTraffic polygraph) {
      return new PolygraphDriver(polygraph, setting);
    }
    throw new IllegalArgumentException("no driver for " + traffic.getClass());
  }
}

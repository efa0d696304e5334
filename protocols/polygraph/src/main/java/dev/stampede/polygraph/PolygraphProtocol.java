package dev.stampede.polygraph;

import dev.stampede.driver.Driver;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.RunOrigin;
import dev.stampede.driver.WarmupScript;
import dev.stampede.http.hits.CacheCounters;
import dev.stampede.plan.OriginSettings;
import dev.stampede.plan.PhaseSettings;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Traffic;
import dev.stampede.polygraph.cache.CacheContext;
import dev.stampede.polygraph.cache.CacheTraffic;
import dev.stampede.polygraph.origin.HostedOrigin;
import dev.stampede.polygraph.plan.HttpOrigin;
import dev.stampede.polygraph.plan.OriginPhase;
import dev.stampede.polygraph.plan.PolygraphPhase;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.robot.PolygraphDriver;
import dev.stampede.polygraph.robot.PolygraphErrors;
import dev.stampede.stats.ErrorKind;
import java.net.UnknownHostException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stampede's origin, and the workloads that verify its objects: robots, and a catalogue. */
public final class PolygraphProtocol implements Protocol, DriverFactory {
  /** For {@code ServiceLoader}. */
  public PolygraphProtocol() {}

  @Override
  public String name() {
    return "polygraph";
  }

  @Override
  public List<Class<? extends Traffic>> sections() {
    return List.of(PolygraphTraffic.class, CacheTraffic.class);
  }

  @Override
  public List<Class<? extends PhaseSettings>> phaseSettings() {
    return List.of(PolygraphPhase.class, OriginPhase.class);
  }

  @Override
  public List<Class<? extends OriginSettings>> originSettings() {
    return List.of(HttpOrigin.class);
  }

  @Override
  public RunOrigin origin(RunOrigin.Setting setting) {
    return new HostedOrigin(setting);
  }

  @Override
  public List<ErrorKind> errorKinds() {
    return PolygraphErrors.ALL;
  }

  @Override
  public List<String> counters() {
    return List.of(
        CacheTraffic.AVOIDABLE_MISSES,
        CacheCounters.FALSE_HITS,
        CacheCounters.FALSE_MISSES,
        CacheCounters.UNCACHABLE_HITS,
        CacheCounters.STALE_HITS,
        CacheCounters.RELOAD_HITS,
        CacheCounters.WRONG_BODIES,
        CacheCounters.TRUNCATED_BODIES,
        CacheCounters.BAD_CONTENT_TAGS,
        CacheCounters.EMBEDDED,
        CacheCounters.EMBEDDED_SKIPPED,
        CacheCounters.BAD_PORTS);
  }

  @Override
  public Driver driver(Driver.Setting setting) throws UnknownHostException {
    Traffic traffic = setting.workload().traffic();
    return traffic instanceof CacheTraffic cache
        ? CacheContext.driver(cache, setting)
        : new PolygraphDriver((PolygraphTraffic) traffic, setting);
  }

  @Override
  public @Nullable WarmupScript warmup(Traffic traffic) {
    return PolygraphWarmup.of(traffic);
  }
}

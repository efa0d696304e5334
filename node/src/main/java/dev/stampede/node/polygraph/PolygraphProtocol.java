package dev.stampede.node.polygraph;

import dev.stampede.node.driver.Driver;
import dev.stampede.node.driver.DriverFactory;
import dev.stampede.node.driver.WarmupScript;
import dev.stampede.node.http.HttpWarmup;
import dev.stampede.plan.PhaseSettings;
import dev.stampede.plan.PolygraphPhase;
import dev.stampede.plan.PolygraphTraffic;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.ErrorKind;
import java.net.UnknownHostException;
import java.util.List;

/** Web Polygraph's robots, which send HTTP. */
public final class PolygraphProtocol implements Protocol, DriverFactory {
  /** For {@code ServiceLoader}. */
  public PolygraphProtocol() {}

  @Override
  public String name() {
    return "polygraph";
  }

  @Override
  public List<Class<? extends Traffic>> sections() {
    return List.of(PolygraphTraffic.class);
  }

  @Override
  public List<Class<? extends PhaseSettings>> phaseSettings() {
    return List.of(PolygraphPhase.class);
  }

  @Override
  public List<ErrorKind> errorKinds() {
    return PolygraphErrors.ALL;
  }

  @Override
  public Driver driver(Driver.Setting setting) throws UnknownHostException {
    return new PolygraphDriver((PolygraphTraffic) setting.workload().traffic(), setting);
  }

  @Override
  public WarmupScript warmup() {
    return new HttpWarmup();
  }
}

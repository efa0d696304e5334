package dev.stampede.polygraph;

import dev.stampede.driver.Driver;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.RunOrigin;
import dev.stampede.driver.WarmupScript;
import dev.stampede.http.HttpWarmup;
import dev.stampede.plan.OriginSettings;
import dev.stampede.plan.PhaseSettings;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Traffic;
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
  public Driver driver(Driver.Setting setting) throws UnknownHostException {
    return new PolygraphDriver((PolygraphTraffic) setting.workload().traffic(), setting);
  }

  @Override
  public WarmupScript warmup() {
    return new HttpWarmup();
  }
}

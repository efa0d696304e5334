package dev.stampede.polygraph.origin;

import static java.util.Objects.requireNonNull;

import dev.stampede.driver.RunOrigin;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.plan.HttpOrigin;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Tally;
import java.time.Clock;
import java.util.List;
import java.util.OptionalLong;

/** The HTTP origin as a member of a run. */
public final class HostedOrigin implements RunOrigin {
  private final OriginControl control;
  private final Origins origins;

  /** Starts it, or throws an {@link InputException} that says why it cannot. */
  public HostedOrigin(RunOrigin.Setting setting) {
    Plan plan = setting.plan();
    Origin.Hosting hosting =
        new Origin.Hosting(
            Origins.transport(plan),
            requireNonNull(plan.origin()).threads(),
            null,
            OriginObserver.NONE,
            Clock.systemUTC());
    HttpOrigin section = HttpOrigin.of(plan).orElseThrow();
    OriginWarmup.runOnce(section.rules(), hosting, plan.jitWarmup());
    this.control = OriginControl.inRun(section.conditionsByPhase(plan), setting.runId());
    this.origins = Origins.start(plan, setting.addresses(), hosting, control);
  }

  @Override
  public void follow(long start, Timeline timeline) {
    control.follow(start, timeline);
  }

  @Override
  public List<Tally> swap() {
    return control.counts().swap();
  }

  @Override
  public OptionalLong requestsIfIdle() {
    return control.counts().requestsIfIdle();
  }

  @Override
  public void close() {
    origins.close();
  }
}

package dev.stampede.polygraph.plan;

import dev.stampede.document.Inline;
import dev.stampede.input.InputException;
import dev.stampede.plan.OriginSection;
import dev.stampede.plan.OriginSettings;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.world.OriginConditions;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.polygraph.world.ReplyRules;
import dev.stampede.units.Endpoint;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The fields of a plan's {@code origin} that make it an HTTP server. */
public record HttpOrigin(@Inline ReplyRules rules, @Inline OriginConditions conditions)
    implements OriginSettings {
  /** The plan's, if it has an origin of this kind. */
  public static Optional<HttpOrigin> of(Plan plan) {
    return Optional.ofNullable(plan.origin())
        .map(OriginSection::served)
        .filter(HttpOrigin.class::isInstance)
        .map(HttpOrigin.class::cast);
  }

  /** What to serve at an address: the objects that the plan's robots expect, if it has any. */
  public OriginSetup setup(Plan plan, Endpoint address) {
    OriginSetup expected =
        robots(plan.workloads())
            .findFirst()
            .map(traffic -> traffic.originSetup(address))
            .orElseGet(OriginSetup::defaults);
    return new OriginSetup(expected.contents(), expected.behaviour(), rules);
  }

  /** The conditions of each of the plan's phases. */
  public List<OriginConditions> conditionsByPhase(Plan plan) {
    return plan.phases().stream()
        .map(phase -> phase.settings(OriginPhase.class).origin())
        .map(change -> change == null ? conditions : conditions.with(change))
        .toList();
  }

  @Override
  public List<String> describe() {
    return Stream.concat(rules.describe().stream(), conditions.describe().stream()).toList();
  }

  @Override
  public void check(List<Workload> workloads) {
    InputException.check(
        robots(workloads)
                .map(each -> List.of(each.model().contents(), each.server(), each.sites()))
                .distinct()
                .count()
            <= 1,
        "listen",
        "the origin serves all polygraph workloads, so they need the same contents, server and sites.");
    InputException.check(
        conditions.delay() == null
            || robots(workloads).allMatch(each -> each.server().thinkTime() == null),
        "delay",
        "a workload's server.think_time says the same as delay. Give one of them.");
  }

  private static Stream<PolygraphTraffic> robots(List<Workload> workloads) {
    return workloads.stream()
        .map(Workload::traffic)
        .filter(PolygraphTraffic.class::isInstance)
        .map(PolygraphTraffic.class::cast);
  }
}

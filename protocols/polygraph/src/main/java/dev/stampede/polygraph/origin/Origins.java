package dev.stampede.polygraph.origin;

import static java.util.Objects.requireNonNull;

import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.plan.TransportChoice;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.plan.HttpOrigin;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.world.OriginConditions;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.transport.Transport;
import dev.stampede.units.Endpoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The running origins of a plan: its {@code origin} section, or else its {@code polygraph}
 * workloads'.
 */
public final class Origins implements AutoCloseable {
  private final List<Origin> running = new ArrayList<>();

  private Origins() {}

  /**
   * Starts them, or throws an {@link InputException}.
   *
   * @param listen addresses to take in place of the plan's; empty for the plan's own
   */
  public static Origins start(Plan plan, List<Endpoint> listen, Origin.Hosting hosting) {
    OriginConditions conditions =
        HttpOrigin.of(plan).map(HttpOrigin::conditions).orElse(OriginConditions.NONE);
    return start(plan, listen, hosting, OriginControl.standalone(conditions));
  }

  static Origins start(
      Plan plan, List<Endpoint> listen, Origin.Hosting hosting, OriginControl control) {
    Map<OriginSetup, List<Endpoint>> alike = new LinkedHashMap<>();
    setups(plan, listen)
        .forEach(
            (address, setup) ->
                alike.computeIfAbsent(setup, unused -> new ArrayList<>()).add(address));
    Origins origins = new Origins();
    try {
      alike.forEach(
          (setup, addresses) ->
              origins.running.add(Origin.start(addresses, setup, hosting, control)));
      return origins;
    } catch (RuntimeException e) {
      origins.close();
      throw e;
    }
  }

  /** The plan's transport. Left open, it is the best that can keep the origins' accept limits. */
  public static Transport transport(Plan plan) {
    boolean limited =
        plan.workloads().stream()
            .anyMatch(
                workload ->
                    workload.traffic() instanceof PolygraphTraffic traffic
                        && traffic.origins().stream()
                            .anyMatch(origin -> traffic.behaviour(origin).acceptLimit() != null));
    if (limited && plan.transport() == TransportChoice.AUTO) {
      return Transport.EPOLL.available() ? Transport.EPOLL : Transport.NIO;
    }
    return Transport.choose(plan.transport());
  }

  public List<Endpoint> addresses() {
    return running.stream().flatMap(origin -> origin.addresses().stream()).toList();
  }

  /** How many requests they have answered. */
  public long answered() {
    return running.stream().mapToLong(Origin::answered).sum();
  }

  @Override
  public void close() {
    running.forEach(Origin::close);
  }

  private static Map<Endpoint, OriginSetup> setups(Plan plan, List<Endpoint> listen) {
    Map<Endpoint, OriginSetup> setups = new LinkedHashMap<>();
    Optional<HttpOrigin> section = HttpOrigin.of(plan);
    if (section.isPresent()) {
      for (Endpoint address : listen.isEmpty() ? requireNonNull(plan.origin()).listen() : listen) {
        setups.put(address, section.get().setup(plan, address));
      }
      return setups;
    }
    for (Workload workload : plan.workloads()) {
      if (workload.traffic() instanceof PolygraphTraffic traffic) {
        for (Endpoint address : listen.isEmpty() ? traffic.origins() : listen) {
          OriginSetup other = setups.put(address, traffic.originSetup(address));
          if (other != null && !other.equals(traffic.originSetup(address))) {
            throw new InputException(
                "two workloads expect different contents or settings of the origin at "
                    + address
                    + ".");
          }
        }
      }
    }
    if (setups.isEmpty()) {
      throw new InputException(
          "the plan has no polygraph workload and no origin section, so it describes no origin.");
    }
    return setups;
  }
}

package dev.stampede.polygraph.origin;

import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.plan.TransportChoice;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.transport.Transport;
import dev.stampede.units.Endpoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The running origins of a plan's {@code polygraph} workloads. */
public final class Origins implements AutoCloseable {
  private final List<Origin> running = new ArrayList<>();

  private Origins() {}

  /**
   * Starts them, or throws an {@link InputException}.
   *
   * @param listen addresses to take in place of the plan's; empty for the plan's own
   */
  public static Origins start(Plan plan, List<Endpoint> listen, Origin.Hosting hosting) {
    Map<Endpoint, OriginSetup> setups = new LinkedHashMap<>();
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
      throw new InputException("the plan has no polygraph workload, so it describes no origin.");
    }
    Map<OriginSetup, List<Endpoint>> alike = new LinkedHashMap<>();
    setups.forEach(
        (address, setup) -> alike.computeIfAbsent(setup, unused -> new ArrayList<>()).add(address));
    Origins origins = new Origins();
    try {
      alike.forEach(
          (setup, addresses) -> origins.running.add(Origin.start(addresses, setup, hosting)));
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
}

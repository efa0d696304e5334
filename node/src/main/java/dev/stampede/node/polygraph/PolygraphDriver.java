package dev.stampede.node.polygraph;

import akka.actor.typed.Behavior;
import dev.stampede.node.driver.ClientActor;
import dev.stampede.node.driver.Driver;
import dev.stampede.node.http.Robot;
import dev.stampede.node.lane.Client;
import dev.stampede.node.lane.ClientSlot;
import dev.stampede.node.lane.WorkloadShard;
import dev.stampede.plan.PolygraphTraffic;
import dev.stampede.random.Seeds;
import dev.stampede.world.UrlList;
import dev.stampede.world.World;
import java.net.UnknownHostException;
import java.util.List;
import java.util.function.Function;

/** Drives a {@code polygraph} workload. */
public final class PolygraphDriver implements Driver {
  private final PolygraphTraffic traffic;
  private final long runKey;
  private final List<String> listedPaths;
  private final Network network;

  public PolygraphDriver(PolygraphTraffic traffic, Setting setting) throws UnknownHostException {
    World world = traffic.model().world();
    this.traffic = traffic;
    this.runKey = Seeds.mix(setting.runId(), setting.workload().name());
    this.listedPaths = world.urls() == null ? List.of() : UrlList.read(world.urls(), "urls");
    this.network = new Network(traffic, setting.resolver());
  }

  /** A robot opens sockets as it needs them, within the {@link Network}'s limit. */
  @Override
  public int socketsPerClient() {
    return traffic.offline() || traffic.connections().pool() != null ? 0 : 1;
  }

  @Override
  public Function<ClientSlot, Client> clients(WorkloadShard shard) {
    RobotContext context = new RobotContext(shard, traffic, network, runKey, listedPaths);
    return slot -> new RobotClient(slot, context);
  }

  @Override
  public Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Robot.create(setup);
  }
}

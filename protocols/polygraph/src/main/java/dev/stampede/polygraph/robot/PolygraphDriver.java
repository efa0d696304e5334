package dev.stampede.polygraph.robot;

import akka.actor.typed.Behavior;
import dev.stampede.driver.ClientActor;
import dev.stampede.driver.Driver;
import dev.stampede.http.client.Robot;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.world.UrlList;
import dev.stampede.polygraph.world.World;
import dev.stampede.random.Seeds;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.WorkloadShard;
import java.net.UnknownHostException;
import java.util.List;
import java.util.function.Function;

/** Drives a {@code polygraph} workload. */
public final class PolygraphDriver implements Driver {
  private final PolygraphTraffic traffic;
  private final long runKey;
  private final boolean namesPhases;
  private final List<String> listedPaths;
  private final RobotNetwork network;

  public PolygraphDriver(PolygraphTraffic traffic, Setting setting) throws UnknownHostException {
    World world = traffic.model().world();
    this.traffic = traffic;
    this.namesPhases = setting.plan().origin() != null;
    this.runKey = Seeds.mix(setting.runId(), setting.workload().name());
    this.listedPaths = world.urls() == null ? List.of() : UrlList.read(world.urls(), "urls");
    this.network = new RobotNetwork(traffic, setting.resolver());
  }

  /** A robot opens sockets as it needs them, within the {@link Network}'s limit. */
  @Override
  public int socketsPerClient() {
    return traffic.offline() || traffic.connections().pool() != null ? 0 : 1;
  }

  @Override
  public Function<ClientSlot, Client> clients(WorkloadShard shard) {
    RobotContext context =
        new RobotContext(shard, traffic, network, runKey, listedPaths, namesPhases);
    return slot -> new RobotClient(slot, context);
  }

  @Override
  public Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Robot.create(setup);
  }
}

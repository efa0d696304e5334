package dev.stampede.node.http;

import akka.actor.typed.Behavior;
import dev.stampede.input.InputException;
import dev.stampede.node.driver.ClientActor;
import dev.stampede.node.driver.Driver;
import dev.stampede.node.lane.Client;
import dev.stampede.node.lane.Lane;
import dev.stampede.node.lane.Seat;
import dev.stampede.plan.HttpTraffic;
import dev.stampede.plan.ReplayTraffic;
import dev.stampede.protocols.transport.Destination;
import dev.stampede.schedule.Members;
import dev.stampede.trace.Replayable;
import java.net.UnknownHostException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Drives a {@code replay} workload: whichever Robot is free sends the node's next line. */
public final class ReplayDriver implements Driver {
  private final ReplayTraffic traffic;
  private final Members members;
  private final Destination destination;
  private @Nullable TraceFeed feed;

  public ReplayDriver(ReplayTraffic traffic, Setting setting) throws UnknownHostException {
    if (!Replayable.survey(traffic.open()).sized() && traffic.url().target().contains("{size}")) {
      throw new InputException("the URL has {size}, and the trace records no sizes.");
    }
    this.traffic = traffic;
    this.members = setting.members();
    this.destination = FixedUrlDriver.destination(traffic.http(), setting);
  }

  @Override
  public int socketsPerClient() {
    return 1;
  }

  @Override
  public Function<Seat, Client> clients(Lane lane) {
    HttpTraffic http = traffic.http();
    TraceFeed lines = feed();
    ReplyCounts gets = new ReplyCounts(http, "get", lane.meter());
    ReplyCounts heads = new ReplyCounts(http, "head", lane.meter());
    Supplier<Outgoing> requests =
        () -> {
          TraceFeed.Line line = lines.take();
          return new Outgoing(line.bytes(), line.head(), line.head() ? heads : gets, line.status());
        };
    return seat -> new PipelineClient(seat, http, destination, requests);
  }

  @Override
  public Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Robot.create(setup);
  }

  @Override
  public synchronized void close() {
    if (feed != null) {
      feed.close();
      feed = null;
    }
  }

  private synchronized TraceFeed feed() {
    if (feed == null) {
      feed = new TraceFeed(traffic, members);
    }
    return feed;
  }
}

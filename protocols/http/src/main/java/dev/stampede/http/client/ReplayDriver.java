package dev.stampede.http.client;

import akka.actor.typed.Behavior;
import dev.stampede.driver.ClientActor;
import dev.stampede.driver.Driver;
import dev.stampede.feed.TraceLines;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.WorkloadShard;
import java.net.UnknownHostException;
import java.util.function.Function;

/** Drives a {@code replay} workload: whichever Robot is free sends its shard's next line. */
public final class ReplayDriver implements Driver {
  private final TraceRequests lines;
  private final HttpDriver sending;

  public ReplayDriver(ReplayTraffic traffic, Setting setting) throws UnknownHostException {
    this.lines = new TraceRequests(traffic, setting);
    this.sending =
        new HttpDriver(
            traffic.settings(),
            lines.series(),
            (request, random) -> request.line(PreparedRequest.class),
            null,
            setting);
  }

  @Override
  public TraceLines lines() {
    return lines;
  }

  @Override
  public int socketsPerClient() {
    return sending.socketsPerClient();
  }

  @Override
  public Function<ClientSlot, Client> clients(WorkloadShard shard) {
    return sending.clients(shard);
  }

  @Override
  public Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Robot.create(setup);
  }
}

package dev.stampede.http.client;

import akka.actor.typed.Behavior;
import dev.stampede.driver.ClientActor;
import dev.stampede.driver.Driver;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.input.InputException;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.trace.ReplaySurvey;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.UnknownHostException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Drives a {@code replay} workload: whichever Robot is free sends the node's next line. */
public final class ReplayDriver implements Driver {
  private final ExecutorService reading =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("trace", true));
  private final TraceFeed feed;
  private final HttpDriver sending;

  public ReplayDriver(ReplayTraffic traffic, Setting setting) throws UnknownHostException {
    ReplaySurvey survey = ReplaySurvey.survey(traffic.open());
    if (!survey.sized() && traffic.url().target().contains("{size}")) {
      throw new InputException("the URL has {size}, and the trace records no sizes.");
    }
    this.feed = new TraceFeed(traffic, survey.requests(), HttpDriver.partition(setting), reading);
    try {
      this.sending = new HttpDriver(traffic.settings(), feed.series(), feed, null, setting);
    } catch (UnknownHostException | RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public int socketsPerClient() {
    return sending.socketsPerClient();
  }

  @Override
  public Function<ClientSlot, Client> clients(WorkloadShard shard) {
    var unused = feed.readAhead();
    return sending.clients(shard);
  }

  @Override
  public Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Robot.create(setup);
  }

  @Override
  public synchronized void close() {
    if (!reading.isShutdown()) {
      feed.close();
      reading.shutdown();
    }
  }
}

package dev.stampede.http.client;

import static java.util.Objects.requireNonNullElse;

import akka.actor.typed.Behavior;
import dev.stampede.driver.ClientActor;
import dev.stampede.driver.Driver;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.Url;
import dev.stampede.http.wire.RequestBytes;
import dev.stampede.http.wire.WireRequest.Semantics;
import dev.stampede.plan.Tls;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.Destination;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.function.Function;

/** Drives an {@code http} workload: the same request from every Robot. */
public final class FixedUrlDriver implements Driver {
  private final HttpTraffic traffic;
  private final Destination destination;
  private final PreparedRequest request;

  public FixedUrlDriver(HttpTraffic traffic, Setting setting) throws UnknownHostException {
    this.traffic = traffic;
    this.destination = destination(traffic, setting);
    this.request =
        new PreparedRequest(
            Semantics.of(traffic.method()),
            !traffic.keepAlive(),
            shared(RequestBytes.head(traffic)),
            shared(RequestBytes.body(traffic)),
            200);
  }

  /** The collector frees this with the driver, so the writes that share it need no count. */
  private static ByteBuf shared(byte[] bytes) {
    return Unpooled.unreleasableBuffer(
        Unpooled.wrappedBuffer(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip()));
  }

  static Destination destination(HttpTraffic traffic, Setting setting) throws UnknownHostException {
    Url url = traffic.url();
    return Destination.resolve(
        url.endpoint(),
        url.secure() ? requireNonNullElse(traffic.tls(), Tls.DEFAULT) : null,
        setting.resolver());
  }

  @Override
  public int socketsPerClient() {
    return 1;
  }

  @Override
  public Function<ClientSlot, Client> clients(WorkloadShard shard) {
    ReplyCounts replies = new ReplyCounts(traffic, traffic.operations().get(0), shard.meter());
    return slot -> new PipelineClient(slot, traffic, destination, () -> request, method -> replies);
  }

  @Override
  public Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Robot.create(setup);
  }
}

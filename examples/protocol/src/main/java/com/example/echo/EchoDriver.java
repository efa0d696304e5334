package com.example.echo;

import dev.stampede.driver.Driver;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Series;
import dev.stampede.transport.Destination;
import dev.stampede.transport.Resolver;
import java.net.UnknownHostException;
import java.util.function.Function;

/** One workload on one node. All event loops share it, so nothing in it changes. */
final class EchoDriver implements Driver {
  private final Destination server;
  private final int lineSize;

  /** The node's resolver holds the server to the node's {@code --allow-targets}. */
  EchoDriver(EchoTraffic traffic, Resolver resolver) throws UnknownHostException {
    this.server = Destination.resolve(traffic.server(), null, resolver);
    this.lineSize = (int) traffic.lineSize().bytes();
  }

  @Override
  public int socketsPerClient() {
    return 1;
  }

  @Override
  public long bytesPerClient() {
    return lineSize;
  }

  @Override
  public Function<ClientSlot, Client> clients(WorkloadShard shard) {
    Series series = shard.meter().series(EchoTraffic.OPERATION, server.endpoint().toString());
    Counter echoedBytes = shard.meter().counter(EchoProtocol.ECHOED_BYTES);
    return slot -> new EchoClient(slot, server, lineSize, series, echoedBytes);
  }
}

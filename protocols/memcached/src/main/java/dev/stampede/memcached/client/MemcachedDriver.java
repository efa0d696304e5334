package dev.stampede.memcached.client;

import dev.stampede.keyvalue.client.KeyValueDriver;
import dev.stampede.keyvalue.client.MultiGetLimit;
import dev.stampede.keyvalue.client.ServerConnection;
import dev.stampede.keyvalue.codec.KeyValueCodec;
import dev.stampede.keyvalue.codec.LoginStep;
import dev.stampede.memcached.codec.MemcachedCodec;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.memcached.plan.MemcachedTraffic.Credentials;
import dev.stampede.memcached.plan.MemcachedTraffic.Udp;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.Destination;
import dev.stampede.units.Endpoint;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drives a {@code memcached} workload. */
public final class MemcachedDriver extends KeyValueDriver {
  private final MemcachedTraffic traffic;
  private final MemcachedCodec codec;

  public MemcachedDriver(MemcachedTraffic traffic, Setting setting) throws UnknownHostException {
    super(traffic, resolve(traffic, setting), setting);
    this.traffic = traffic;
    codec = MemcachedCodec.of(traffic.protocol(), traffic.settings().fills().leases());
  }

  private static List<Destination> resolve(MemcachedTraffic traffic, Setting setting)
      throws UnknownHostException {
    List<Destination> destinations = new ArrayList<>();
    for (Endpoint server : traffic.servers()) {
      destinations.add(Destination.resolve(server, traffic.tls(), setting.resolver()));
    }
    return destinations;
  }

  @Override
  public int socketsPerClient() {
    return super.socketsPerClient() + (traffic.udp() == Udp.NEVER ? 0 : mostServersPerClient());
  }

  @Override
  public KeyValueCodec codec() {
    return codec;
  }

  @Override
  public int connections() {
    return traffic.udp() == Udp.ALWAYS ? 0 : traffic.sockets();
  }

  @Override
  public List<LoginStep> login() {
    Credentials auth = traffic.auth();
    if (auth == null) {
      return List.of();
    }
    return List.of(
        (exchange, out) -> codec.writeLogin(auth.user(), auth.password().value(), exchange, out));
  }

  @Override
  public String ringName(Destination server) {
    return libmemcachedName(server.endpoint());
  }

  /** libmemcached leaves out the default port, and the brackets of an IPv6 address. */
  static String libmemcachedName(Endpoint server) {
    return server.host()
        + (server.port() == MemcachedTraffic.DEFAULT_PORT ? "" : ":" + server.port());
  }

  @Override
  public @Nullable ServerConnection newReadLink(WorkloadShard shard, Destination server) {
    return traffic.udp() == Udp.NEVER ? null : new UdpServerConnection(codec, shard, server);
  }

  @Override
  public MultiGetLimit multiGetLimit() {
    return traffic.udp() == Udp.NEVER ? MultiGetLimit.NONE : new DatagramLimit(codec);
  }
}

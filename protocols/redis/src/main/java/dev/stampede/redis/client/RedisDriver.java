package dev.stampede.redis.client;

import dev.stampede.keyvalue.client.KeyValueDriver;
import dev.stampede.keyvalue.client.Router;
import dev.stampede.keyvalue.client.ServerPool;
import dev.stampede.keyvalue.codec.KeyValueCodec;
import dev.stampede.keyvalue.codec.LoginStep;
import dev.stampede.redis.codec.RedisCodec;
import dev.stampede.redis.plan.RedisLogin;
import dev.stampede.redis.plan.RedisTraffic;
import dev.stampede.redis.slots.SlotDirectory;
import dev.stampede.redis.slots.SlotRouter;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.Destination;
import dev.stampede.units.Endpoint;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drives a {@code redis} workload. */
public final class RedisDriver extends KeyValueDriver {
  private final RedisTraffic traffic;
  private final @Nullable SlotDirectory directory;
  private final RedisCodec codec;
  private final List<LoginStep> login;

  private RedisDriver(
      RedisTraffic traffic,
      List<Destination> destinations,
      @Nullable SlotDirectory directory,
      Setting setting) {
    super(traffic, destinations, setting);
    this.traffic = traffic;
    this.directory = directory;
    codec = new RedisCodec(traffic.templates(), traffic.cluster());
    login = greetings(traffic).stream().map(RedisCodec::loginStep).toList();
  }

  /** This blocks, to resolve names and to ask a server whether it is part of a cluster. */
  public static RedisDriver of(RedisTraffic traffic, Setting setting) throws UnknownHostException {
    if (traffic.cluster()) {
      SlotDirectory directory = SlotDirectory.discover(traffic, setting.resolver());
      return new RedisDriver(traffic, directory.destinations(), directory, setting);
    }
    List<Destination> destinations = new ArrayList<>();
    for (Endpoint server : traffic.endpoints()) {
      destinations.add(Destination.resolve(server, traffic.tls(), setting.resolver()));
    }
    SlotDirectory.refuseIfSharded(traffic, setting.resolver());
    return new RedisDriver(traffic, destinations, null, setting);
  }

  @Override
  public KeyValueCodec codec() {
    return codec;
  }

  @Override
  public int connections() {
    return traffic.sockets();
  }

  @Override
  public List<LoginStep> login() {
    return login;
  }

  @Override
  public void close() {
    if (directory != null) {
      directory.close();
    }
  }

  @Override
  protected boolean routesItself() {
    return directory != null;
  }

  @Override
  protected Router router(WorkloadShard shard, ServerPool servers) {
    return directory == null
        ? super.router(shard, servers)
        : new SlotRouter(traffic, directory, servers);
  }

  /**
   * With nothing else to say, a PING shows before any load that the server is Redis and lets us in.
   */
  private static List<List<String>> greetings(RedisTraffic traffic) {
    List<List<String>> commands = new ArrayList<>();
    if (traffic.auth() != null) {
      commands.add(RedisLogin.command(traffic.auth()));
    }
    if (traffic.resp() == 3) {
      commands.add(List.of("HELLO", "3"));
    }
    if (traffic.db() != 0) {
      commands.add(List.of("SELECT", Integer.toString(traffic.db())));
    }
    if (traffic.readsReplicas()) {
      commands.add(List.of("READONLY"));
    }
    return commands.isEmpty() ? List.of(List.of("PING")) : commands;
  }
}

package dev.stampede.api;

import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.http.plan.Url;
import dev.stampede.input.InputException;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.plan.Traffic;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.cache.CacheTraffic;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.units.Endpoint;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A {@link BuiltInServer} in place of each server that a plan names, on free ports of 127.0.0.1.
 * Workloads of one kind that name the same address share a server. Robots keep their proxies.
 */
public final class BuiltInServers implements AutoCloseable {
  private static final int MOST = 64;

  /** What makes two mentions of a server the same server. */
  private record Identity(Endpoint address, Object settings) {}

  private final Map<Identity, BuiltInServer> running = new HashMap<>();
  private final Map<String, BuiltInServer> firstByWorkload = new HashMap<>();
  private final LoadPlan plan;

  private BuiltInServers(LoadPlan written) {
    if (written.plan().origin() != null) {
      throw new InputException(
              "the run starts this origin by itself, so the plan needs no built-in servers.")
          .at("origin");
    }
    try {
      PlanAddresses addresses = new PlanAddresses(written);
      for (Workload workload : written.plan().workloads()) {
        checkServable(workload);
        addresses.move(workload, address -> start(written, workload, address).endpoint());
      }
      this.plan = addresses.result();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * Starts the servers.
   *
   * @throws InvalidInputException if the plan names more than 64, or a workload needs what they
   *     lack: TLS, a login, UDP, memcached's meta or binary protocol, or a plug-in's protocol
   */
  public static BuiltInServers startFor(LoadPlan plan) {
    return StampedeException.translating(() -> new BuiltInServers(plan));
  }

  /** The plan, aimed at these servers. */
  public LoadPlan plan() {
    return plan;
  }

  /**
   * The server of the workload with this name. Of several, this is the first.
   *
   * @throws InvalidInputException if there is none
   */
  public BuiltInServer of(String workload) {
    BuiltInServer server = firstByWorkload.get(workload);
    if (server == null) {
      throw new InvalidInputException("no server was started for a workload \"" + workload + "\".");
    }
    return server;
  }

  /** Stops them all. */
  @Override
  public void close() {
    running.values().forEach(BuiltInServer::close);
  }

  private BuiltInServer start(LoadPlan written, Workload workload, Endpoint address) {
    BuiltInServer server;
    if (workload.traffic() instanceof PolygraphTraffic robots) {
      var setup = robots.originSetup(address);
      server = shared(new Identity(address, setup), () -> BuiltInServer.origin(written, setup));
    } else if (workload.traffic() instanceof MemcachedTraffic) {
      server = shared(new Identity(address, "memcached"), BuiltInServer::memcached);
    } else {
      server = shared(new Identity(address, "origin"), BuiltInServer::origin);
    }
    firstByWorkload.putIfAbsent(workload.name(), server);
    return server;
  }

  private BuiltInServer shared(Identity identity, Supplier<BuiltInServer> starter) {
    if (running.size() == MOST && !running.containsKey(identity)) {
      throw new InputException("at most " + MOST + " built-in servers are started for a plan.");
    }
    return running.computeIfAbsent(identity, unused -> starter.get());
  }

  private static void checkServable(Workload workload) {
    Traffic traffic = workload.traffic();
    if (traffic instanceof MemcachedTraffic memcached) {
      if (memcached.protocol() != MemcachedTraffic.Protocol.TEXT
          || memcached.udp() != MemcachedTraffic.Udp.NEVER
          || memcached.tls() != null
          || memcached.auth() != null) {
        throw PlanAddresses.refusal(
            workload,
            "the built-in memcached speaks only the text protocol over TCP, with no TLS or login.");
      }
    } else if ((traffic instanceof HttpTraffic http
            && http.servers().stream().anyMatch(Url::secure))
        || (traffic instanceof ReplayTraffic replay && replay.url().secure())
        || (traffic instanceof PolygraphTraffic robots && robots.tls() != null)) {
      throw PlanAddresses.refusal(workload, "the library's built-in origin does not speak TLS.");
    } else if (traffic instanceof CacheTraffic) {
      throw PlanAddresses.refusal(
          workload,
          "a cache has no built-in server. Give the plan an origin, and the cache's URL.");
    } else if (!(traffic instanceof HttpTraffic
        || traffic instanceof ReplayTraffic
        || traffic instanceof PolygraphTraffic)) {
      throw PlanAddresses.refusal(workload, "its protocol has no built-in server.");
    }
  }
}

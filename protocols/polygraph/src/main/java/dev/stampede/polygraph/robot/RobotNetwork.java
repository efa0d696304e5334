package dev.stampede.polygraph.robot;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.stampede.http.wire.ConnectTunnel;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.plan.Hosts;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.plan.RobotConnections;
import dev.stampede.transport.Destination;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import dev.stampede.units.PortRange;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Where one node's robots may connect, from where, and with how many sockets. Making it blocks; any
 * thread may then use it.
 */
final class RobotNetwork {
  /** The rest of the process keeps some descriptors, so that it can still save the result. */
  private static final double USABLE_DESCRIPTORS = 0.97;

  private final List<Destination> routes = new ArrayList<>();
  private final List<InetAddress> sources = new ArrayList<>();
  private final BitSet badPorts = new BitSet();
  private final AtomicInteger sockets = new AtomicInteger();
  private final Hosts hosts;
  private final int socketLimit;
  private final int proxies;
  private final int routesPerProxy;

  RobotNetwork(PolygraphTraffic traffic, Resolver resolver) throws UnknownHostException {
    RobotConnections connections = traffic.connections();
    boolean forwarded = !traffic.proxies().isEmpty() && !traffic.tunnels();
    this.hosts = new Hosts(traffic);
    this.proxies = Math.max(1, traffic.proxies().size());
    this.routesPerProxy = forwarded ? 1 : hosts.all().size();
    this.socketLimit =
        Math.min(
            spareDescriptors(),
            connections.socketLimit() == null ? Integer.MAX_VALUE : connections.socketLimit());
    if (!traffic.offline()) {
      resolve(traffic, resolver);
      takeSources(connections.sources());
      if (connections.ports() != null) {
        scan(connections.ports());
      }
    }
  }

  /** The number of the route that takes a robot to an origin. */
  int route(int robot, int origin) {
    return robot % proxies * routesPerProxy + origin % routesPerProxy;
  }

  Hosts hosts() {
    return hosts;
  }

  int routes() {
    return routes.size();
  }

  Destination destination(int route) {
    return routes.get(route);
  }

  @Nullable InetAddress source(int robot) {
    return sources.isEmpty() ? null : sources.get(robot % sources.size());
  }

  /** Whether a port could not be bound before the run. */
  boolean isBad(int port) {
    return badPorts.get(port);
  }

  int socketLimit() {
    return socketLimit;
  }

  boolean takeSocket() {
    if (sockets.incrementAndGet() > socketLimit) {
      returnSocket();
      return false;
    }
    return true;
  }

  void returnSocket() {
    sockets.decrementAndGet();
  }

  private void resolve(PolygraphTraffic traffic, Resolver resolver) throws UnknownHostException {
    if (traffic.proxies().isEmpty()) {
      for (Endpoint origin : hosts.all()) {
        routes.add(Destination.resolve(origin, traffic.tls(), resolver));
      }
    }
    for (Endpoint address : traffic.proxies()) {
      Destination proxy = Destination.resolve(address, traffic.tls(), resolver);
      if (!traffic.tunnels()) {
        routes.add(proxy);
      } else {
        hosts.all().forEach(origin -> routes.add(proxy.tunnelTo(origin, ConnectTunnel::new)));
      }
    }
  }

  /** A cluster's nodes get one list, and each keeps the addresses that are its own. */
  private void takeSources(List<String> listed) throws UnknownHostException {
    Map<InetAddress, Boolean> own = new HashMap<>();
    for (String source : listed) {
      InetAddress address = InetAddress.getByName(source);
      if (own.computeIfAbsent(address, RobotNetwork::canBind)) {
        sources.add(address);
      }
    }
    if (sources.isEmpty() && !listed.isEmpty()) {
      throw new InputException(
          "this host has none of the robots' source addresses, such as "
              + listed.get(0)
              + ". Add them to an interface first: Stampede never does.");
    }
  }

  private static boolean canBind(InetAddress address) {
    try (Socket probe = new Socket()) {
      probe.bind(new InetSocketAddress(address, 0));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void scan(PortRange range) {
    for (int port = range.low(); port <= range.high(); port++) {
      try (Socket probe = new Socket()) {
        probe.setReuseAddress(true);
        probe.bind(new InetSocketAddress(sources.size() == 1 ? sources.get(0) : null, port));
      } catch (IOException e) {
        badPorts.set(port);
      }
    }
    if (badPorts.cardinality() > range.high() - range.low()) {
      throw new InputException("none of the local ports " + range + " can be bound.");
    }
  }

  private static int spareDescriptors() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean os
        ? (int)
            (USABLE_DESCRIPTORS * os.getMaxFileDescriptorCount() - os.getOpenFileDescriptorCount())
        : Integer.MAX_VALUE;
  }
}

package dev.stampede.transport;

import dev.stampede.plan.HostOverride;
import dev.stampede.units.Endpoint;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;

/** Applies a plan's {@code resolve}, and then asks the node's resolver, which may refuse. */
record OverridingResolver(List<HostOverride> overrides, Resolver node) implements Resolver {
  @Override
  public List<InetAddress> resolve(String host) throws UnknownHostException {
    List<InetAddress> all = new ArrayList<>();
    for (Endpoint each : HostOverride.apply(overrides, new Endpoint(host, 0))) {
      all.addAll(node.resolve(each.host()));
    }
    return all;
  }

  @Override
  public List<SocketAddress> addresses(Endpoint target) throws UnknownHostException {
    List<SocketAddress> all = new ArrayList<>();
    for (Endpoint each : HostOverride.apply(overrides, target)) {
      all.addAll(node.addresses(each));
    }
    return all;
  }
}

package dev.stampede.transport;

import dev.stampede.plan.HostOverride;
import dev.stampede.units.Endpoint;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.util.List;

/**
 * Turns a target's name into addresses. Every address that a node sends to comes through here. It
 * may block.
 */
@FunctionalInterface
public interface Resolver {
  Resolver SYSTEM = host -> List.of(InetAddress.getAllByName(host));

  /** Knows no port and no socket, so targets go through {@link #addresses}. */
  List<InetAddress> resolve(String host) throws UnknownHostException;

  /** The addresses of a target, which may be a Unix socket. */
  default List<SocketAddress> addresses(Endpoint target) throws UnknownHostException {
    return target.isUnix()
        ? List.of(UnixDomainSocketAddress.of(target.socketPath()))
        : resolve(target.host()).stream()
            .<SocketAddress>map(address -> new InetSocketAddress(address, target.port()))
            .toList();
  }

  /** Puts a plan's own addresses in place of some names. This resolver still passes on them. */
  default Resolver with(List<HostOverride> overrides) {
    return overrides.isEmpty() ? this : new OverridingResolver(overrides, this);
  }
}

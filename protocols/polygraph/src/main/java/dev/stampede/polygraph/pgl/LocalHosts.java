package dev.stampede.polygraph.pgl;

import dev.stampede.input.InputException;
import dev.stampede.polygraph.pgl.language.Literals;
import dev.stampede.units.Endpoint;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Tells which agents belong on this host. It only ever looks at the network interfaces. */
public final class LocalHosts implements Predicate<Endpoint> {
  private final Set<InetAddress> addresses;
  private final boolean anyLoopback;

  private LocalHosts(Set<InetAddress> addresses, boolean anyLoopback) {
    this.addresses = addresses;
    this.anyLoopback = anyLoopback;
  }

  /** The interfaces' addresses, and the whole loopback network, which Linux lets anyone bind. */
  public static LocalHosts scan() {
    try {
      return new LocalHosts(
          NetworkInterface.networkInterfaces()
              .flatMap(NetworkInterface::inetAddresses)
              .collect(Collectors.toSet()),
          true);
    } catch (SocketException e) {
      throw new InputException(
          "cannot list this host's addresses: "
              + e.getMessage()
              + ". Give them with --fake_hosts.");
    }
  }

  /** Just these IP addresses, each of which may hold ranges as in PGL. */
  public static LocalHosts of(List<String> listed) {
    Set<InetAddress> addresses = new HashSet<>();
    for (String text : listed) {
      boolean bareIpv6 = text.indexOf(':') != text.lastIndexOf(':') && !text.contains("[");
      for (Endpoint host : Literals.addresses(bareIpv6 ? "[" + text.strip() + "]" : text.strip())) {
        addresses.add(
            numeric(host)
                .filter(address -> host.port() == 0)
                .orElseThrow(() -> new InputException("\"" + text + "\" is not an IP address.")));
      }
    }
    return new LocalHosts(addresses, false);
  }

  @Override
  public boolean test(Endpoint agent) {
    return numeric(agent)
        .filter(
            address -> addresses.contains(address) || (anyLoopback && address.isLoopbackAddress()))
        .isPresent();
  }

  /** The host as an IP address, if it is written as one. No name is ever resolved. */
  static Optional<InetAddress> numeric(Endpoint endpoint) {
    return Optional.ofNullable(NetUtil.createInetAddressFromIpAddressString(endpoint.host()));
  }
}

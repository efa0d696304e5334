package dev.stampede.api.internal.standing;

import dev.stampede.units.Endpoint;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.stream.Stream;

/** What a member of a cluster needs to know about the machine that it runs on. */
public final class ThisHost {
  private ThisHost() {}

  /** A name for a node that was given none: the host's name and the process id. */
  public static String nodeName() {
    return hostName() + "-" + ProcessHandle.current().pid();
  }

  /** This machine's address on the route to a peer. Connecting a datagram socket sends nothing. */
  public static Optional<Endpoint> facing(Endpoint peer, int port) {
    try (DatagramSocket probe = new DatagramSocket()) {
      probe.connect(new InetSocketAddress(peer.host(), peer.port()));
      return Optional.of(new Endpoint(probe.getLocalAddress().getHostAddress(), port));
    } catch (SocketException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /** Whether it stands for every address of this machine, as 0.0.0.0 does. */
  public static boolean wildcard(Endpoint address) {
    return address.host().matches("[0.:]+");
  }

  /** Whether only this machine can reach it. */
  public static boolean loopback(Endpoint address) {
    try {
      return Stream.of(InetAddress.getAllByName(address.host()))
          .allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      return false;
    }
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName().replaceFirst("\\..*", "");
    } catch (UnknownHostException e) {
      return "node";
    }
  }
}

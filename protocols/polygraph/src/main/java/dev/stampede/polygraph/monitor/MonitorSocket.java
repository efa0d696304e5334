package dev.stampede.polygraph.monitor;

import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Receives what each {@link Notifier} sends. */
public final class MonitorSocket implements AutoCloseable {
  private static final int LONGEST_DATAGRAM = 512;

  private final DatagramSocket socket;
  private final Endpoint address;

  /** A status, and the address of the host that sent it. */
  public record Received(MonitorStatus status, String host) {}

  /** Listens, or throws an {@link InputException}. */
  public MonitorSocket(Endpoint listen) {
    try {
      socket = new DatagramSocket(new InetSocketAddress(listen.host(), listen.port()));
    } catch (SocketException e) {
      throw new InputException("cannot listen on " + listen + ": " + e.getMessage() + ".");
    }
    address = new Endpoint(listen.host(), socket.getLocalPort());
  }

  public Endpoint address() {
    return address;
  }

  /** Waits for the next status with this label, or with any if it is null. */
  public Received receive(@Nullable String label) throws IOException {
    while (true) {
      DatagramPacket packet = new DatagramPacket(new byte[LONGEST_DATAGRAM], LONGEST_DATAGRAM);
      socket.receive(packet);
      Optional<MonitorStatus> status =
          MonitorStatus.read(packet.getData(), packet.getLength())
              .filter(each -> label == null || each.label().equals(MonitorStatus.shortened(label)));
      if (status.isPresent()) {
        return new Received(status.get(), packet.getAddress().getHostAddress());
      }
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}

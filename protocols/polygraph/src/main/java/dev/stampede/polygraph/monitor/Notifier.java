package dev.stampede.polygraph.monitor;

import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends each status to a monitor, if there is one. */
public final class Notifier implements Consumer<MonitorStatus> {
  private final @Nullable InetSocketAddress monitor;

  public Notifier(@Nullable Endpoint address) {
    monitor = address == null ? null : new InetSocketAddress(address.host(), address.port());
    if (monitor != null && (monitor.isUnresolved() || monitor.getPort() == 0)) {
      throw new InputException("cannot send to " + address + ".").at("--notify");
    }
  }

  @Override
  public void accept(MonitorStatus status) {
    if (monitor != null) {
      byte[] bytes = status.bytes();
      try (DatagramSocket socket = new DatagramSocket()) {
        socket.send(new DatagramPacket(bytes, bytes.length, monitor));
      } catch (IOException e) {
        // A monitor is a convenience, and its absence must not disturb the run.
      }
    }
  }
}

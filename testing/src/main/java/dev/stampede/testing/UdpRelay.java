package dev.stampede.testing;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Stands between one UDP client and a loopback server, and tampers with the replies. */
public final class UdpRelay implements AutoCloseable {
  private final DatagramSocket socket;

  /** For each datagram from the server, the function gives those to send on. */
  public UdpRelay(int serverPort, Function<byte[], List<byte[]>> replies) throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    socket = new DatagramSocket(0, loopback);
    new Thread(() -> relay(new InetSocketAddress(loopback, serverPort), replies)).start();
  }

  public String address() {
    return "127.0.0.1:" + socket.getLocalPort();
  }

  @Override
  public void close() {
    socket.close();
  }

  private void relay(SocketAddress server, Function<byte[], List<byte[]>> replies) {
    SocketAddress client = server;
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
        socket.receive(packet);
        byte[] bytes = Arrays.copyOf(packet.getData(), packet.getLength());
        boolean reply = packet.getSocketAddress().equals(server);
        client = reply ? client : packet.getSocketAddress();
        for (byte[] each : reply ? replies.apply(bytes) : List.of(bytes)) {
          socket.send(new DatagramPacket(each, each.length, reply ? client : server));
        }
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }
}

package dev.stampede.cli.polygraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stampede.testing.ScriptedServer;
import dev.stampede.transport.Transport;
import io.netty.channel.ChannelException;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands run in this process, so the kernel can be asked about their sockets. */
class SocketOptionsTest {
  @TempDir Path directory;

  @BeforeEach
  void needsLinux() {
    assumeTrue(Transport.EPOLL.available(), "epoll does not load here");
  }

  private static String optionsOfPeer(Socket socket) throws IOException {
    for (String descriptor : new File("/proc/self/fd").list()) {
      io.netty.channel.unix.Socket other;
      try {
        other = new io.netty.channel.unix.Socket(Integer.parseInt(descriptor));
      } catch (ChannelException notASocket) {
        continue;
      }
      InetSocketAddress local = other.localAddress();
      InetSocketAddress remote = other.remoteAddress();
      if (local != null
          && remote != null
          && local.getPort() == socket.getPort()
          && remote.getPort() == socket.getLocalPort()) {
        return (other.isTcpNoDelay() ? "no delay " : "nagle ") + other.getSoLinger();
      }
    }
    return "no such socket";
  }

  @ParameterizedTest
  @CsvSource({"--linger_tout 0, nagle -1", "--nagle no --linger_tout 1500ms, no delay 2"})
  void bothSidesSetThem(String options, String expected) throws IOException {
    CompletableFuture<String> robot = new CompletableFuture<>();
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  robot.complete(optionsOfPeer(socket));
                  ScriptedServer.write(socket, "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n");
                }))) {
      RobotRig.polyclt(directory, server.address(), "--goal 1 " + options).expectExit(0);
    }
    assertThat(robot).isCompletedWithValue(expected);

    RobotRig.Server origin = RobotRig.Server.start("--goal 2 --pconn_use_lmt 2 " + options);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), origin.port())) {
      ScriptedServer.write(socket, "HEAD / HTTP/1.1\r\nHost: a\r\n\r\n");
      ScriptedServer.readHead(socket.getInputStream());
      assertThat(optionsOfPeer(socket)).isEqualTo(expected);
      ScriptedServer.write(socket, "HEAD / HTTP/1.1\r\nHost: a\r\n\r\n");
      origin.run().join().expectExit(0);
    }
  }
}

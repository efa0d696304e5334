package dev.stampede.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.function.UnaryOperator;

/** Stands before a loopback server, and rewrites the lines that pass each way. */
public final class TcpRelay {
  private TcpRelay() {}

  /** Listens on a port, or on any if that is 0. The rewriters get each line without its LF. */
  public static ScriptedServer start(
      int port, int serverPort, UnaryOperator<String> requests, UnaryOperator<String> replies)
      throws IOException {
    return new ScriptedServer(
        InetAddress.getLoopbackAddress(),
        port,
        client -> {
          try (Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
            server.setTcpNoDelay(true);
            new Thread(() -> pump(server, client, replies)).start();
            pump(client, server, requests);
          }
        });
  }

  private static void pump(Socket from, Socket to, UnaryOperator<String> rewriter) {
    try (to) {
      InputStream in = new BufferedInputStream(from.getInputStream());
      StringBuilder line = new StringBuilder();
      for (int b = in.read(); b >= 0; b = in.read()) {
        if (b == '\n') {
          to.getOutputStream().write((rewriter.apply(line.toString()) + "\n").getBytes(ISO_8859_1));
          line.setLength(0);
        } else {
          line.append((char) b);
        }
      }
    } catch (IOException closed) {
      // One side hung up, and closing the other passes that on.
    }
  }
}

package dev.stampede.node;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/**
 * A target for a {@link Rehearsal}. It takes one loopback connection, and answers each read with a
 * plausible reply.
 */
final class StandIn implements Closeable {
  private static final String BODY = "x".repeat(1_024);
  private static final byte[] PAGE =
      ("HTTP/1.1 200 OK\r\nServer: stand-in\r\nContent-Type: text/plain\r\nConnection: keep-alive\r\nContent-Length: 1024\r\n\r\n"
              + BODY)
          .getBytes(US_ASCII);
  private static final byte[] STORED = "STORED\r\n".getBytes(US_ASCII);
  private static final byte[] VALUE = "VALUE".getBytes(US_ASCII);
  private static final byte[] AFTER_KEY = (" 0 1024\r\n" + BODY + "\r\nEND\r\n").getBytes(US_ASCII);

  enum Protocol {
    HTTP,
    MEMCACHED
  }

  private final ServerSocket listener;

  StandIn(Protocol protocol) throws IOException {
    listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    Thread thread = new Thread(() -> serve(protocol), "stampede-stand-in");
    thread.setDaemon(true);
    thread.start();
  }

  Endpoint address() {
    return new Endpoint(listener.getInetAddress().getHostAddress(), listener.getLocalPort());
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void serve(Protocol protocol) {
    byte[] request = new byte[4_096];
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    try (Socket socket = listener.accept()) {
      socket.setTcpNoDelay(true);
      for (int length = socket.getInputStream().read(request);
          length > "get \r\n".length();
          length = socket.getInputStream().read(request)) {
        reply.reset();
        if (protocol == Protocol.MEMCACHED && request[0] == 'g') {
          reply.writeBytes(VALUE);
          reply.write(request, "get".length(), length - "get\r\n".length());
          reply.writeBytes(AFTER_KEY);
        } else {
          reply.writeBytes(protocol == Protocol.HTTP ? PAGE : STORED);
        }
        reply.writeTo(socket.getOutputStream());
      }
    } catch (IOException e) {
      // The rehearsal is over.
    }
  }
}

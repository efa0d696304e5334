package dev.stampede.node;

import dev.stampede.driver.WarmupScript;
import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/**
 * A target for a {@link JitWarmup}. It takes one loopback connection, and answers each read with a
 * plausible reply.
 */
final class StubServer implements Closeable {
  private final ServerSocket listener;

  StubServer(WarmupScript warmup) throws IOException {
    listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    Thread thread = new Thread(() -> serve(warmup), "stampede-warmup-stub");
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

  private void serve(WarmupScript warmup) {
    while (!listener.isClosed()) {
      serveOne(warmup);
    }
  }

  private void serveOne(WarmupScript warmup) {
    byte[] request = new byte[4_096];
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    try (Socket socket = listener.accept()) {
      socket.setTcpNoDelay(true);
      for (int length = socket.getInputStream().read(request);
          length > 0;
          length = socket.getInputStream().read(request)) {
        reply.reset();
        warmup.reply(request, length, reply);
        reply.writeTo(socket.getOutputStream());
      }
    } catch (IOException e) {
      // The warm-up is over.
    }
  }
}

package dev.stampede.node;

import static java.util.Objects.requireNonNull;

import dev.stampede.driver.WarmupScript;
import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.GeneralSecurityException;
import javax.net.ServerSocketFactory;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** A target for a {@link WarmupRun} on loopback, which answers each read as its script says. */
final class StubServer {
  private static final int LONGEST_REQUEST = 16 << 10;

  private final WarmupScript script;
  private final ServerSocket listener;
  private final @Nullable DatagramSocket datagrams;

  private StubServer(WarmupScript script) throws IOException, GeneralSecurityException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    this.script = script;
    this.listener =
        (script.tls()
                ? SelfSignedContext.create().getServerSocketFactory()
                : ServerSocketFactory.getDefault())
            .createServerSocket(0, 0, loopback);
    try {
      this.datagrams =
          script.datagrams() ? new DatagramSocket(listener.getLocalPort(), loopback) : null;
    } catch (IOException taken) {
      listener.close();
      throw taken;
    }
  }

  /** The script's own server, or else a stub. */
  static WarmupScript.Server start(WarmupScript script)
      throws IOException, GeneralSecurityException {
    WarmupScript.Server own = script.server();
    if (own != null) {
      return own;
    }
    StubServer stub = new StubServer(script);
    aside(stub::accept);
    if (stub.datagrams != null) {
      aside(stub::serveDatagrams);
    }
    return new WarmupScript.Server(
        new Endpoint(stub.listener.getInetAddress().getHostAddress(), stub.listener.getLocalPort()),
        stub::stop);
  }

  private void stop() {
    if (datagrams != null) {
      datagrams.close();
    }
    try {
      listener.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void accept() {
    try {
      while (true) {
        Socket socket = listener.accept();
        aside(() -> serve(socket));
      }
    } catch (IOException e) {
      // The warm-up is over.
    }
  }

  private void serve(Socket socket) {
    byte[] request = new byte[LONGEST_REQUEST];
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    try (socket) {
      socket.setTcpNoDelay(true);
      if (socket instanceof SSLSocket tls) {
        tls.setHandshakeApplicationProtocolSelector((unused, offered) -> offered.get(0));
      }
      InputStream in = socket.getInputStream();
      OutputStream out = socket.getOutputStream();
      for (int length = in.read(request); length > 0; length = in.read(request)) {
        reply.reset();
        script.reply(request, length, reply);
        reply.writeTo(out);
      }
    } catch (IOException e) {
      // The client has gone.
    }
  }

  private void serveDatagrams() {
    DatagramSocket socket = requireNonNull(datagrams);
    byte[] request = new byte[LONGEST_REQUEST];
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    DatagramPacket packet = new DatagramPacket(request, request.length);
    try {
      while (true) {
        packet.setData(request);
        socket.receive(packet);
        reply.reset();
        script.replyToDatagram(request, packet.getLength(), reply);
        packet.setData(reply.toByteArray());
        socket.send(packet);
      }
    } catch (IOException e) {
      // The warm-up is over.
    }
  }

  private static void aside(Runnable work) {
    Thread thread = new Thread(work, "stampede-warmup-stub");
    thread.setDaemon(true);
    thread.start();
  }
}

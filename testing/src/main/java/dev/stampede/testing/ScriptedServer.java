package dev.stampede.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** A loopback server that misbehaves to order, with a thread for each connection. */
public final class ScriptedServer implements AutoCloseable {
  /** What the server does with one connection, which is closed afterwards. */
  public interface Script {
    void serve(Socket socket) throws IOException, InterruptedException;
  }

  private final ServerSocket listener;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();

  public ScriptedServer(Script script) throws IOException {
    this(InetAddress.getLoopbackAddress(), 0, script);
  }

  public ScriptedServer(InetAddress loopback, int port, Script script) throws IOException {
    listener = new ServerSocket(port, 1_024, loopback);
    threads.execute(() -> accept(script));
  }

  /** Reads an HTTP request's head, and returns it, or null at the end of the stream. */
  public static @Nullable String readHead(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    for (int b = in.read(); b >= 0; b = in.read()) {
      if (head.append((char) b).length() >= 4 && head.indexOf("\r\n\r\n", head.length() - 4) >= 0) {
        return head.toString();
      }
    }
    return null;
  }

  /** Runs a step for each bodiless HTTP request on a connection. */
  public static Script eachRequest(Script step) {
    return socket -> {
      InputStream in = new java.io.BufferedInputStream(socket.getInputStream());
      while (readHead(in) != null) {
        step.serve(socket);
      }
    };
  }

  public static void write(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
  }

  public int port() {
    return listener.getLocalPort();
  }

  public String address() {
    return new Endpoint(listener.getInetAddress().getHostAddress(), port()).toString();
  }

  public String url() {
    return "http://" + address() + "/";
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private void accept(Script script) {
    try {
      while (true) {
        Socket socket = listener.accept();
        sockets.add(socket);
        threads.execute(() -> serve(script, socket));
      }
    } catch (IOException | RejectedExecutionException closed) {
      // The test is over.
    }
  }

  private void serve(Script script, Socket socket) {
    try (socket) {
      socket.setTcpNoDelay(true);
      script.serve(socket);
    } catch (IOException | InterruptedException ended) {
      // The client hung up, or the test is over.
    } finally {
      sockets.remove(socket);
    }
  }
}

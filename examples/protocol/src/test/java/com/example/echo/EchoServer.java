package com.example.echo;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;

/** An echo server on loopback that keeps its own counts. It needs only the JDK. */
public final class EchoServer implements AutoCloseable {
  final AtomicLong connections = new AtomicLong();
  final AtomicLong lines = new AtomicLong();
  final AtomicLong bytes = new AtomicLong();

  /** Makes the reply from the line's number, from 1, and the line with its line feed. */
  volatile BiFunction<Long, String, String> replies = (number, line) -> line;

  private final ServerSocket listener;

  EchoServer(int port) throws IOException {
    listener = new ServerSocket(port, 128, InetAddress.getLoopbackAddress());
    new Thread(this::accept).start();
  }

  /** Serves on the port that is given, until the process is stopped. */
  public static void main(String[] arguments) throws IOException {
    System.out.println("Listening on " + new EchoServer(Integer.parseInt(arguments[0])).address());
  }

  String address() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void accept() {
    try {
      while (true) {
        Socket socket = listener.accept();
        connections.incrementAndGet();
        new Thread(() -> serve(socket)).start();
      }
    } catch (IOException e) {
      // The listener was closed.
    }
  }

  private void serve(Socket socket) {
    try (socket) {
      socket.setTcpNoDelay(true);
      var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        bytes.addAndGet(line.length() + 1);
        String reply = replies.apply(lines.incrementAndGet(), line + "\n");
        socket.getOutputStream().write(reply.getBytes(US_ASCII));
      }
    } catch (IOException e) {
      // The client went away.
    }
  }
}

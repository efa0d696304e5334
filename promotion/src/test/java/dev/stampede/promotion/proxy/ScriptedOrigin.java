package dev.stampede.promotion.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An origin whose every byte the test chooses, and which keeps the requests that it got. */
final class ScriptedOrigin implements AutoCloseable {
  interface Script {
    void answer(RawHttp.Message request, RawHttp wire) throws IOException;
  }

  final List<RawHttp.Message> requests = new CopyOnWriteArrayList<>();
  final List<RawHttp> connections = new CopyOnWriteArrayList<>();
  volatile Script script = (request, wire) -> {};
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

  ScriptedOrigin() throws IOException {
    inBackground(
        () -> {
          while (true) {
            RawHttp wire = new RawHttp(listener.accept());
            connections.add(wire);
            inBackground(() -> serve(wire));
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  /** Answers every request from now on with this status, body and headers. */
  void replies(int status, String body, String... headers) {
    String head =
        "HTTP/1.1 "
            + status
            + " X\r\nContent-Length: "
            + body.getBytes(ISO_8859_1).length
            + "\r\n"
            + RawHttp.lines(headers);
    script =
        (request, wire) -> wire.send(request.firstLine().startsWith("HEAD") ? head : head + body);
  }

  RawHttp.Message lastRequest() {
    return requests.get(requests.size() - 1);
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (RawHttp wire : connections) {
      wire.close();
    }
  }

  private void serve(RawHttp wire) throws IOException {
    while (true) {
      RawHttp.Message request = wire.read();
      requests.add(request);
      script.answer(request, wire);
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // A closed socket is how each of these loops ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}

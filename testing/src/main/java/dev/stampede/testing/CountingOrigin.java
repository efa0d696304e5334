package dev.stampede.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An origin that counts the requests for each {@code /NAME/KIND/...}. A kind that is a port makes
 * it a wire to the cache there, so that any cache in front of it can be any other's parent.
 */
public final class CountingOrigin implements AutoCloseable {
  private static final String BODY = "0123456789";
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US);
  private static final Map<String, String> CACHING =
      Map.of(
          "long", "max-age=600",
          "short", "max-age=1",
          "slow", "max-age=600",
          "slow-no-store", "no-store",
          "short-validated", "max-age=1\r\nETag: \"a\"",
          "validated", "max-age=0, must-revalidate\r\nETag: \"a\"");

  private final Map<String, Long> requests = new ConcurrentHashMap<>();
  private final Map<String, Long> notModified = new ConcurrentHashMap<>();
  private final ScriptedServer server = new ScriptedServer(this::serve);

  public CountingOrigin() throws IOException {}

  public int port() {
    return server.port();
  }

  /** The requests that got this far under a name. */
  public long requests(String name) {
    return requests.getOrDefault(name, 0L);
  }

  /** Those of them that were answered with 304. */
  public long notModified(String name) {
    return notModified.getOrDefault(name, 0L);
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void serve(Socket socket) throws IOException, InterruptedException {
    InputStream in = new BufferedInputStream(socket.getInputStream());
    for (String head = ScriptedServer.readHead(in);
        head != null;
        head = ScriptedServer.readHead(in)) {
      String[] path = head.split(" ", 3)[1].split("/", 4);
      requests.merge(path[1], 1L, Long::sum);
      ScriptedServer.write(
          socket,
          CACHING.containsKey(path[2])
              ? answer(path[1], path[2], head.toLowerCase(Locale.ROOT).contains("if-none-match"))
              : relay(Integer.parseInt(path[2]), "/" + path[3]));
    }
  }

  private String answer(String name, String kind, boolean conditional) throws InterruptedException {
    if (kind.startsWith("slow")) {
      Thread.sleep(400);
    }
    notModified.merge(name, conditional ? 1L : 0L, Long::sum);
    return "HTTP/1.1 %s\r\nDate: %s\r\nCache-Control: %s\r\n%s"
        .formatted(
            conditional ? "304 Not Modified" : "200 OK",
            DATE.format(ZonedDateTime.now(ZoneOffset.UTC)),
            CACHING.get(kind),
            conditional ? "\r\n" : "Content-Length: " + BODY.length() + "\r\n\r\n" + BODY);
  }

  private static String relay(int port, String path) throws IOException {
    try (Socket parent = new Socket(InetAddress.getLoopbackAddress(), port)) {
      ScriptedServer.write(parent, "GET " + path + " HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n");
      InputStream in = new BufferedInputStream(parent.getInputStream());
      return ScriptedServer.readHead(in) + new String(in.readNBytes(BODY.length()), ISO_8859_1);
    }
  }
}

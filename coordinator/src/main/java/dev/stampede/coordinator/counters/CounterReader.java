package dev.stampede.coordinator.counters;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Url;
import dev.stampede.protocols.transport.Resolver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/** Reads one source's counters on a connection of their own. It blocks, for a bounded time. */
record CounterReader(CounterSource source, Resolver resolver) {
  private static final int TIMEOUT_MILLIS = 5_000;
  private static final int LARGEST_PAGE = 4 << 20;
  private static final int MOST_COUNTERS = 5_000;
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,20}(?:\\.\\d{1,20})?(?:E-?\\d{1,2})?");
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The counters by name, in the source's order. The exception's message says what went wrong. */
  Map<String, BigDecimal> read() throws IOException {
    Map<String, BigDecimal> counters = new LinkedHashMap<>();
    BiConsumer<String, String> collect =
        (name, value) -> {
          if (source.keeps(name) && NUMBER.matcher(value).matches()) {
            counters.put(name, new BigDecimal(value));
          }
        };
    try (Socket socket = connect()) {
      if (source.url() == null) {
        readMemcached(socket, collect);
      } else {
        readPage(socket, source.url(), collect);
      }
    }
    if (counters.isEmpty()) {
      throw new IOException(
          source.only().isEmpty()
              ? "it has no counters"
              : "it has none of the counters named in \"only\"");
    } else if (counters.size() > MOST_COUNTERS) {
      throw new IOException(
          "it has more than " + MOST_COUNTERS + " counters; choose some with \"only\"");
    }
    return counters;
  }

  private Socket connect() throws IOException {
    List<InetAddress> addresses = resolver.resolve(source.endpoint().host());
    for (int i = 0; ; i++) {
      Socket socket = new Socket(Proxy.NO_PROXY);
      try {
        socket.connect(
            new InetSocketAddress(addresses.get(i), source.endpoint().port()), TIMEOUT_MILLIS);
        socket.setSoTimeout(TIMEOUT_MILLIS);
        return source.url() != null && source.url().secure() ? secured(socket) : socket;
      } catch (IOException e) {
        socket.close();
        if (i == addresses.size() - 1) {
          throw e;
        }
      }
    }
  }

  private Socket secured(Socket plain) throws IOException {
    SSLSocketFactory factory = (SSLSocketFactory) SSLSocketFactory.getDefault();
    SSLSocket socket =
        (SSLSocket) factory.createSocket(plain, source.endpoint().host(), plain.getPort(), true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    return socket;
  }

  private static void readMemcached(Socket socket, BiConsumer<String, String> collect)
      throws IOException {
    String reply =
        exchange(
            socket,
            "stats\r\n",
            soFar ->
                soFar.endsWith("END\r\n") || (soFar.contains("\n") && !soFar.startsWith("STAT ")));
    if (!reply.startsWith("STAT ") || !reply.endsWith("END\r\n")) {
      throw new IOException("it did not answer \"stats\" as memcached does");
    }
    reply
        .lines()
        .map(line -> line.split(" ", 3))
        .filter(words -> words.length == 3)
        .forEach(words -> collect.accept(words[1], words[2]));
  }

  // HTTP/1.0 gets a body that is not chunked and that ends with the connection.
  private static void readPage(Socket socket, Url url, BiConsumer<String, String> collect)
      throws IOException {
    String request =
        "GET "
            + url.target()
            + " HTTP/1.0\r\nHost: "
            + url.authority()
            + "\r\nAccept: application/json\r\nCache-Control: no-cache\r\n\r\n";
    String[] reply = exchange(socket, request, soFar -> false).split("\r\n\r\n", 2);
    if (reply.length < 2 || !reply[0].matches("(?s)HTTP/1\\.\\d \\d{3}.*")) {
      throw new IOException("it did not answer in HTTP");
    } else if (!reply[0].startsWith("200", 9)) {
      throw new IOException("it answered with status " + reply[0].substring(9, 12));
    }
    try {
      JsonNode page = JSON.readTree(reply[1]);
      // Traffic Server's stats_over_http wraps its flat list in "global".
      flatten("", page.size() == 1 && page.has("global") ? page.get("global") : page, collect);
    } catch (JsonProcessingException e) {
      throw new IOException("its page is not JSON", e);
    }
  }

  private static void flatten(String prefix, JsonNode section, BiConsumer<String, String> collect) {
    for (Map.Entry<String, JsonNode> field : section.properties()) {
      if (field.getValue().isObject()) {
        flatten(prefix + field.getKey() + ".", field.getValue(), collect);
      } else {
        collect.accept(prefix + field.getKey(), field.getValue().asText());
      }
    }
  }

  private static String exchange(Socket socket, String request, Predicate<String> complete)
      throws IOException {
    long start = System.nanoTime();
    socket.getOutputStream().write(request.getBytes(UTF_8));
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    for (int read = 0; read >= 0 && !complete.test(reply.toString(UTF_8)); ) {
      read = socket.getInputStream().read(buffer);
      reply.write(buffer, 0, Math.max(0, read));
      if (reply.size() > LARGEST_PAGE) {
        throw new IOException("its answer is larger than the limit of 4MB");
      } else if (System.nanoTime() - start > TIMEOUT_MILLIS * 1_000_000L) {
        throw new SocketTimeoutException("Read timed out");
      }
    }
    return reply.toString(UTF_8);
  }
}

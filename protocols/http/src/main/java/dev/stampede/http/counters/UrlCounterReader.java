package dev.stampede.http.counters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.counters.CounterConnection;
import dev.stampede.counters.CounterValues;
import dev.stampede.http.plan.Url;
import dev.stampede.plan.Tls;
import dev.stampede.transport.Resolver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a page of counters over HTTP. */
record UrlCounterReader(Url url, @Nullable Tls tls, Resolver resolver) implements PageReader {
  @Override
  public CounterValues read() throws IOException {
    Tls secure = url.secure() ? requireNonNullElse(tls, Tls.DEFAULT) : null;
    long asked = System.nanoTime();
    try (CounterConnection connection = CounterConnection.open(url.endpoint(), secure, resolver)) {
      // HTTP/1.0 gets a body that ends with the connection.
      connection.send(
          "GET "
              + url.target()
              + " HTTP/1.0\r\nHost: "
              + url.authority()
              + "\r\nAccept: application/json, text/plain;q=0.5\r\nCache-Control: no-cache\r\n\r\n");
      return CounterPage.read(bodyOf(connection), "page", asked);
    }
  }

  private static String bodyOf(CounterConnection connection) throws IOException {
    String status = connection.readLine();
    if (!status.matches("HTTP/1\\.\\d \\d{3}.*")) {
      throw new IOException("it did not answer in HTTP");
    } else if (!status.startsWith("200", 9)) {
      throw new IOException("it answered with status " + status.substring(9, 12));
    }
    boolean chunked = false;
    for (String header = connection.readLine(); !header.isEmpty(); header = connection.readLine()) {
      chunked |= header.matches("(?i)transfer-encoding:\\s*chunked");
    }
    return chunked ? chunksOf(connection) : connection.readRest();
  }

  /** HAProxy's exporter sends chunks even to a client of HTTP/1.0. */
  private static String chunksOf(CounterConnection connection) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    while (true) {
      String size = connection.readLine().replaceFirst("\\s*;.*", "");
      if (!size.matches("0*\\p{XDigit}{1,7}")) {
        throw new IOException("its page is cut short, or its chunks are malformed");
      }
      int length = Integer.parseInt(size, 16);
      if (length == 0) {
        return body.toString(UTF_8);
      }
      body.writeBytes(connection.read(length));
      var unusedEnding = connection.readLine();
    }
  }
}

package dev.stampede.testing;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A plain client of a cache on loopback, one request at a time. */
public record CacheVisitor(int port) {
  /**
   * Sends a request, and returns whether the cache called it a hit. "RANGE" is a GET for a part.
   */
  public boolean hits(String method, String path) throws IOException {
    HttpURLConnection request = open(path);
    request.setRequestMethod(method.equals("RANGE") ? "GET" : method);
    request.setRequestProperty("X-Debug", "X-Cache");
    if (method.equals("RANGE")) {
      request.setRequestProperty("Range", "bytes=0-99");
    }
    try (InputStream body =
        request.getResponseCode() < 400 ? request.getInputStream() : request.getErrorStream()) {
      body.transferTo(OutputStream.nullOutputStream());
    }
    return request.getHeaderField("X-Cache").toLowerCase(Locale.ROOT).startsWith("hit");
  }

  public int status(String path) throws IOException {
    return open(path).getResponseCode();
  }

  /** The plugin's statistics on a JSON page, ours or Traffic Server's. */
  public Map<String, Long> pluginStatistics(String path) throws IOException {
    try (InputStream body = open(path).getInputStream()) {
      var page = new ObjectMapper().readTree(body);
      Map<String, Long> statistics = new TreeMap<>();
      (page.has("global") ? page.get("global") : page)
          .properties().stream()
              .filter(field -> field.getKey().startsWith("plugin.cache_promote."))
              .forEach(field -> statistics.put(field.getKey(), field.getValue().asLong()));
      return statistics;
    }
  }

  private HttpURLConnection open(String path) throws IOException {
    return (HttpURLConnection)
        URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
  }
}

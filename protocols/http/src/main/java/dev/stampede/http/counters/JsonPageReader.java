package dev.stampede.http.counters;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.stampede.counters.CounterConnection;
import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterValues;
import dev.stampede.http.plan.Url;
import dev.stampede.plan.Tls;
import dev.stampede.transport.Resolver;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a page of JSON over HTTP. Nested names are joined with dots. */
record JsonPageReader(Url url, @Nullable Tls tls, Resolver resolver) implements CounterReader {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Override
  public CounterValues read() throws IOException {
    Tls secure = url.secure() ? requireNonNullElse(tls, Tls.DEFAULT) : null;
    try (CounterConnection connection = CounterConnection.open(url.endpoint(), secure, resolver)) {
      // HTTP/1.0 gets a body that is not chunked and that ends with the connection.
      connection.send(
          "GET "
              + url.target()
              + " HTTP/1.0\r\nHost: "
              + url.authority()
              + "\r\nAccept: application/json\r\nCache-Control: no-cache\r\n\r\n");
      return connection.timed(fieldsOf(connection.readRest()));
    }
  }

  @Override
  public Optional<String> discontinuity(CounterValues before, CounterValues after) {
    return RestartSigns.between(before, after);
  }

  private static Map<String, String> fieldsOf(String response) throws IOException {
    String[] parts = response.split("\r\n\r\n", 2);
    if (parts.length < 2 || !parts[0].matches("(?s)HTTP/1\\.\\d \\d{3}.*")) {
      throw new IOException("it did not answer in HTTP");
    } else if (!parts[0].startsWith("200", 9)) {
      throw new IOException("it answered with status " + parts[0].substring(9, 12));
    }
    try {
      JsonNode page = JSON.readTree(parts[1]);
      Map<String, String> fields = new LinkedHashMap<>();
      // Traffic Server's stats_over_http wraps its flat list in "global".
      flatten("", page.size() == 1 && page.has("global") ? page.get("global") : page, fields);
      return fields;
    } catch (JsonProcessingException e) {
      throw new IOException("its page is not JSON", e);
    }
  }

  private static void flatten(String prefix, JsonNode section, Map<String, String> fields) {
    for (Map.Entry<String, JsonNode> field : section.properties()) {
      if (field.getValue().isObject()) {
        flatten(prefix + field.getKey() + ".", field.getValue(), fields);
      } else {
        fields.put(prefix + field.getKey(), field.getValue().asText());
      }
    }
  }
}

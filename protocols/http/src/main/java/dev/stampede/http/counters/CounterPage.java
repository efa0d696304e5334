package dev.stampede.http.counters;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.stampede.counters.CounterValues;
import dev.stampede.counters.CounterValues.Kind;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads counters from JSON, whose nested names are joined with dots, or from Prometheus text. */
final class CounterPage {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern JSON_START =
      Pattern.compile("\\{\\s*(\"([^\"\\\\]|\\\\.)*+\"\\s*:|}|$)");

  private CounterPage() {}

  /**
   * Reads a text that has just come.
   *
   * @param what the text is called in a failure, such as "page"
   */
  static CounterValues read(String text, String what, long asked) throws IOException {
    CounterValues values =
        new CounterValues(new LinkedHashMap<>(), asked, System.nanoTime())
            .withKinds(new HashMap<>());
    String body = (text.startsWith("\uFEFF") ? text.substring(1) : text).strip();
    if (JSON_START.matcher(body).lookingAt()) {
      try {
        JsonNode page = JSON.readTree(body);
        // Traffic Server's stats_over_http wraps its flat list in "global".
        flatten("", page.size() == 1 && page.has("global") ? page.get("global") : page, values);
      } catch (JsonProcessingException e) {
        throw new IOException("its " + what + " is not JSON", e);
      }
    } else {
      try {
        PrometheusText.read(body, values.fields(), values.kinds());
      } catch (IOException e) {
        throw new IOException(
            "its " + what + " is not JSON or Prometheus text: " + e.getMessage(), e);
      }
    }
    return values;
  }

  /** Calls varnishstat's {@code counters.MAIN.cache_hit.value} what Varnish calls it. */
  static CounterValues withVarnishNames(CounterValues page) {
    Map<String, String> fields = new LinkedHashMap<>();
    Map<String, Kind> kinds = new HashMap<>();
    page.fields()
        .forEach(
            (path, value) -> {
              String entry = path.replaceFirst("\\.value$", "");
              String flag = page.fields().get(entry + ".flag");
              if (flag != null && page.fields().containsKey(entry + ".description")) {
                String name = entry.replaceFirst("^counters\\.", "");
                fields.put(name, value);
                kinds.put(name, flag.equals("c") ? Kind.COUNTER : Kind.GAUGE);
              }
            });
    return fields.isEmpty()
        ? page
        : new CounterValues(fields, page.asked(), page.answered()).withKinds(kinds);
  }

  private static void flatten(String prefix, JsonNode section, CounterValues values) {
    for (Map.Entry<String, JsonNode> field : section.properties()) {
      if (field.getValue().isObject()) {
        flatten(prefix + field.getKey() + ".", field.getValue(), values);
      } else {
        values.fields().put(prefix + field.getKey(), field.getValue().asText());
      }
    }
  }
}

package dev.stampede.coordinator.web;

import dev.stampede.results.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** What a route answers. */
public record WebResponse(int status, Map<String, String> headers, Body body) {
  /** The content. */
  public sealed interface Body {}

  /** Text, sent as UTF-8. */
  public record Text(String text) implements Body {}

  /** A file, as long as it is when the sending starts. */
  public record Stored(Path file) implements Body {}

  public WebResponse {
    headers = Map.copyOf(headers);
  }

  /** The type is a media type, to which the character set is added. */
  public static WebResponse text(String type, String text) {
    return new WebResponse(200, Map.of("Content-Type", type + "; charset=utf-8"), new Text(text));
  }

  public static WebResponse json(Object value) {
    try {
      return text("application/json", Json.MAPPER.writeValueAsString(value) + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static WebResponse file(String type, Path file) {
    return new WebResponse(200, Map.of("Content-Type", type), new Stored(file));
  }

  static WebResponse error(int status, String message) {
    return json(Map.of("error", message)).withStatus(status);
  }

  public WebResponse withStatus(int changed) {
    return new WebResponse(changed, headers, body);
  }

  public WebResponse withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new WebResponse(status, more, body);
  }
}

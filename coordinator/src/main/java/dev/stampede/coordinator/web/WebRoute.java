package dev.stampede.coordinator.web;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * One method on one path. A segment in braces, as in {@code /v1/runs/{id}}, matches any.
 *
 * @param open whether it is served without the token
 */
public record WebRoute(String method, String path, boolean open, Handler handler) {
  /**
   * Answers on a thread of its own, and may block. It may throw a {@link WebException}, or an
   * {@code InputException} for a bad request.
   */
  public interface Handler {
    WebResponse handle(WebRequest request) throws IOException, InterruptedException;
  }

  /** A route behind the token. */
  public static WebRoute of(String method, String path, Handler handler) {
    return new WebRoute(method, path, false, handler);
  }

  /** A GET that anyone may make, and so must reveal nothing. */
  public static WebRoute open(String path, Handler handler) {
    return new WebRoute("GET", path, true, handler);
  }

  /** {@code /healthz} and {@code /readyz}. */
  public static List<WebRoute> probes(BooleanSupplier healthy, BooleanSupplier ready) {
    return List.of(
        open("/healthz", request -> probe(healthy)), open("/readyz", request -> probe(ready)));
  }

  /** The values of the segments in braces, if a path fits. */
  Optional<Map<String, String>> match(String requested) {
    String[] pattern = path.split("/", -1);
    String[] given = requested.split("/", -1);
    if (pattern.length != given.length) {
      return Optional.empty();
    }
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < pattern.length; i++) {
      if (pattern[i].startsWith("{")) {
        values.put(pattern[i].substring(1, pattern[i].length() - 1), given[i]);
      } else if (!pattern[i].equals(given[i])) {
        return Optional.empty();
      }
    }
    return Optional.of(values);
  }

  private static WebResponse probe(BooleanSupplier fine) {
    return fine.getAsBoolean()
        ? WebResponse.text("text/plain", "ok\n")
        : WebResponse.text("text/plain", "not now\n").withStatus(503);
  }
}

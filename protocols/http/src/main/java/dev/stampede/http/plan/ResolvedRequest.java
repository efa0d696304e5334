package dev.stampede.http.plan;

import dev.stampede.document.Content;
import dev.stampede.document.Secret;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request with all that its section gives it. Its URL's target and its headers are templates.
 *
 * @param url where it is sent
 * @param host the value of its Host header, unless the headers have one
 */
public record ResolvedRequest(
    @Nullable String name,
    double weight,
    String method,
    Url url,
    String host,
    Map<String, Secret> headers,
    @Nullable Content body,
    boolean keepAlive,
    @Nullable Expect expect) {

  /** A request with no body, and with nothing of its own but a method and a URL. */
  public static ResolvedRequest of(String method, Url url, HttpSettings settings) {
    return new ResolvedRequest(
        null,
        1,
        method,
        url,
        url.authority(),
        settings.headers(),
        null,
        settings.keepAlive(),
        settings.expect());
  }

  /** The operation that it counts under. */
  public String operation() {
    return method.toLowerCase(Locale.ROOT);
  }

  /** The URL of its server's root. Requests share a connection when they share this. */
  public Url server() {
    return new Url(url.secure(), url.endpoint(), "/");
  }

  /** Whether the section's ranges apply to it. */
  public boolean takesRanges() {
    return method.equals("GET") && RequestHeaders.valueOf(headers, "Range") == null;
  }
}

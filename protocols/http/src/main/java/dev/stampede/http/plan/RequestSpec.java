package dev.stampede.http.plan;

import dev.stampede.document.Content;
import dev.stampede.document.Named;
import dev.stampede.document.Secret;
import dev.stampede.input.InputException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One of a list of requests, as it was written. What it leaves out comes from its section.
 *
 * @param name what results and thresholds call it, together with any others of that name
 * @param url a whole URL, or a path to add to the section's
 */
@Named("request")
public record RequestSpec(
    @Nullable String name,
    @Nullable Double weight,
    @Nullable String method,
    String url,
    Map<String, Secret> headers,
    @Nullable Content body,
    @Nullable Expect expect) {

  private static final Set<String> METHODS =
      Set.of("GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH", "TRACE", "CONNECT");
  private static final Pattern WHOLE_URL =
      Pattern.compile("(?s)[a-zA-Z][\\w+.-]*+://.*|[^/?#]*:\\d++(?:[/?#].*)?");

  public RequestSpec {
    InputException.check(
        name == null
            || (!name.isBlank()
                && name.length() <= 100
                && name.chars().noneMatch(Character::isISOControl)),
        "name",
        "a request's name must be 1 to 100 characters on one line.");
    InputException.check(
        weight == null || (weight >= 0 && weight <= 1e15),
        "weight",
        "a weight must be from 0 to 10^15.");
    method = method == null ? null : checkMethod(method);
    url = checkUrl(url.strip());
    headers = RequestHeaders.check(headers);
  }

  /** Whether it names no server. */
  public boolean relative() {
    return url.startsWith("/");
  }

  /** The same request to another URL. */
  public RequestSpec at(Url other) {
    return new RequestSpec(name, weight, method, other.toString(), headers, body, expect);
  }

  /** Gives a well-known method in capitals, and any other as it is. */
  static String checkMethod(String method) {
    String capitals = method.toUpperCase(Locale.ROOT);
    InputException.check(
        RequestHeaders.TOKEN.matcher(method).matches() && !capitals.equals("CONNECT"),
        "method",
        "\"" + method + "\" is not a method that can be sent to a URL.");
    return METHODS.contains(capitals) ? capitals : method;
  }

  private static String checkUrl(String url) {
    boolean relative = url.startsWith("/");
    InputException.check(
        relative || WHOLE_URL.matcher(url).matches(),
        "url",
        "\"" + url + "\" is neither a URL nor a path. Start it with http://, https:// or /.");
    try {
      Url parsed = Url.parse(relative ? "http://host" + url : url);
      Template.check("url", parsed.target());
      return relative ? parsed.target() : parsed.toString();
    } catch (InputException e) {
      throw InputException.inField("url", e.getMessage());
    }
  }
}

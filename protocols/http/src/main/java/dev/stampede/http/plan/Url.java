package dev.stampede.http.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.net.IDN;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An http or https URL.
 *
 * @param target the path and query, in ASCII, as a request line carries them
 */
@Written(name = "url", pattern = ".+", expected = "a URL, such as http://127.0.0.1:8080/")
public record Url(boolean secure, Endpoint endpoint, String target) {
  private static final Pattern FORM =
      Pattern.compile("(?s)(?:([a-zA-Z][\\w+.-]*)://)?([^/?#]*)([^#]*)(?:#.*)?");

  public Url {
    if (target.length() > 65_536
        || !target.startsWith("/")
        || !target.chars().allMatch(c -> c > ' ' && c < 0x7f)) {
      throw new InputException(
          "a URL's path must start with / and hold at most 65,536 characters.");
    }
    if (endpoint.port() == 0) {
      throw new InputException("a URL cannot have port 0.");
    }
  }

  /**
   * Reads a URL. The scheme defaults to http; spaces and other characters that a request cannot
   * carry are escaped.
   */
  public static Url parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches() || parts.group(2).isEmpty()) {
      throw new InputException(
          "\"" + text + "\" is not a URL. Write it like http://127.0.0.1:8080/path.");
    }
    String scheme = requireNonNullElse(parts.group(1), "http").toLowerCase(Locale.ROOT);
    if (!scheme.equals("http") && !scheme.equals("https")) {
      throw new InputException("a URL must start with http:// or https://, not " + scheme + "://.");
    }
    if (parts.group(2).contains("@")) {
      throw new InputException(
          "a URL cannot hold a user or password. Send an Authorization header.");
    }
    boolean secure = scheme.equals("https");
    String path = parts.group(3);
    return new Url(
        secure,
        Endpoint.parse(ascii(parts.group(2)), secure ? 443 : 80),
        escape(path.startsWith("/") ? path : "/" + path));
  }

  /** The value of a Host header: the port is left out when it is the scheme's own. */
  public String authority() {
    return endpoint.port() == (secure ? 443 : 80) ? endpoint.hostInUrl() : endpoint.toString();
  }

  @Override
  public String toString() {
    return (secure ? "https://" : "http://") + authority() + target;
  }

  private static String ascii(String authority) {
    String[] parts = authority.split(":", 2);
    try {
      return parts[0].chars().allMatch(c -> c < 0x80)
          ? authority
          : IDN.toASCII(parts[0]) + (parts.length > 1 ? ":" + parts[1] : "");
    } catch (IllegalArgumentException e) {
      throw new InputException("\"" + parts[0] + "\" is not a host name.");
    }
  }

  /** Percent-encodes what a request line cannot carry. */
  public static String escape(String target) {
    if (target.chars().allMatch(c -> c > ' ' && c < 0x7f)) {
      return target;
    }
    StringBuilder escaped = new StringBuilder();
    for (byte b : target.getBytes(UTF_8)) {
      escaped.append(
          b > ' ' && b < 0x7f
              ? Character.toString(b)
              : String.format(Locale.ROOT, "%%%02X", b & 0xff));
    }
    return escaped.toString();
  }
}

package dev.stampede.units;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.InputException;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A host and port as the user wrote them. Nothing here resolves a name. Port 0 lets a listener
 * pick. A Unix socket has {@code unix:/path} as its host, and port 0.
 */
public record Endpoint(String host, int port) {
  /** What comes before the path of a Unix socket. */
  public static final String UNIX = "unix:";

  /** What struct sockaddr_un holds on Linux. */
  private static final int LONGEST_PATH_BYTES = 107;

  private static final Pattern HOST =
      Pattern.compile(
          "[\\w.-]{1,253}|[\\p{XDigit}.]{0,4}:[\\p{XDigit}.]{0,4}:[\\p{XDigit}:.]{0,40}(%[\\w.-]{1,32})?");
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([^\\]]+)]|([^:\\[\\]]*))(?::(\\d{1,9}))?");

  public Endpoint {
    if (host.startsWith(UNIX)) {
      checkSocketPath(host.substring(UNIX.length()), port);
    } else if (!HOST.matcher(host).matches()) {
      throw new InputException("\"" + host + "\" is not a host name or an IP address.");
    }
    if (port < 0 || port > 65_535) {
      throw new InputException("port " + port + " is outside the range of 0 to 65535.");
    }
  }

  /**
   * Reads {@code host:port}, {@code [::1]:port}, {@code unix:/path} or {@code :port}, which means
   * 127.0.0.1.
   */
  public static Endpoint parse(String text) {
    return parse(text, OptionalInt.empty());
  }

  /** Reads an address whose port may be left out. */
  public static Endpoint parse(String text, int defaultPort) {
    return parse(text, OptionalInt.of(defaultPort));
  }

  private static Endpoint parse(String text, OptionalInt defaultPort) {
    // With a number after it, "unix" is a host like any other.
    if (text.strip().matches("(?s)" + UNIX + "(?!\\d+$).*")) {
      return new Endpoint(text.strip(), 0);
    }
    Matcher parts = FORM.matcher(text.strip());
    Supplier<InputException> refusal =
        () -> Quantity.refusal(text, "an address", "127.0.0.1:8080, localhost:8080 or [::1]:8080");
    if (text.isBlank() || !parts.matches()) {
      throw refusal.get();
    }
    String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
    int port =
        parts.group(3) != null
            ? Integer.parseInt(parts.group(3))
            : defaultPort.orElseThrow(refusal);
    return new Endpoint(host.isEmpty() ? "127.0.0.1" : host, port);
  }

  private static void checkSocketPath(String path, int port) {
    if (!path.matches("/\\P{Cntrl}+") || port != 0) {
      throw new InputException(
          "a Unix socket needs an absolute path and no port, as in unix:/run/cache.sock.");
    } else if (path.getBytes(UTF_8).length > LONGEST_PATH_BYTES) {
      throw new InputException(
          "the path of a Unix socket can have at most " + LONGEST_PATH_BYTES + " bytes.");
    }
  }

  public boolean isUnix() {
    return host.startsWith(UNIX);
  }

  /** The file of a Unix socket. */
  public Path socketPath() {
    return Path.of(host.substring(UNIX.length()));
  }

  /** Whether it can be connected to: it has a port, or is a Unix socket. */
  public boolean isTarget() {
    return port > 0 || isUnix();
  }

  /** The host as it stands in a URL, with brackets around an IPv6 address. */
  public String hostInUrl() {
    return host.contains(":") ? "[" + host + "]" : host;
  }

  @Override
  public String toString() {
    return isUnix() ? host : hostInUrl() + ":" + port;
  }
}

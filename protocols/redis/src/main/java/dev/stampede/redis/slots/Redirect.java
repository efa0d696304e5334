package dev.stampede.redis.slots;

import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A MOVED or ASK error.
 *
 * @param lasting whether the slot has moved, and not only this request
 */
record Redirect(boolean lasting, int slot, Endpoint to) {
  private static final Pattern FORM = Pattern.compile("(MOVED|ASK) (\\d{1,5}) (\\S*):(\\d{1,5})");

  /** Empty for any other error, and for a redirect that names no usable address. */
  static Optional<Redirect> parse(String error, Endpoint from) {
    Matcher parts = FORM.matcher(error);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) >= HashSlots.COUNT) {
      return Optional.empty();
    }
    return announced(parts.group(3), Integer.parseInt(parts.group(4)), from)
        .map(
            to ->
                new Redirect(parts.group(1).equals("MOVED"), Integer.parseInt(parts.group(2)), to));
  }

  /**
   * An address as a server gives it. An empty host means that of the server that was asked, and
   * {@code ?} that the node is set to announce a host name and has none.
   */
  static Optional<Endpoint> announced(String host, int port, Endpoint asked) {
    try {
      return Optional.of(
              new Endpoint(host.isEmpty() ? asked.host() : host.replaceAll("^\\[|]$", ""), port))
          .filter(unused -> port > 0);
    } catch (InputException unusable) {
      return Optional.empty();
    }
  }
}

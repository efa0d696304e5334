package dev.stampede.plan;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The addresses to use for a name in place of DNS, as curl's {@code --resolve} gives them. Requests
 * and TLS still carry the name.
 *
 * @param name a host name in lower case, or {@code *} for every one
 * @param port the only port that it applies to, or 0 for all
 * @param addresses IPv4 addresses, IPv6 addresses in brackets, or Unix sockets
 */
@Written(
    name = "host_override",
    pattern = "[^:]+:.+",
    expected = "NAME:ADDR or NAME:PORT:ADDR, such as cdn.example:10.0.0.5")
public record HostOverride(String name, int port, List<String> addresses) {
  private static final int MOST = 256;
  private static final String ANY_NAME = "*";
  private static final Pattern FORM =
      Pattern.compile("(\\*|[\\w.-]{1,253}):(?:([1-9]\\d{0,4}):)?(.+)");
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
  private static final Pattern IPV6 = Pattern.compile("\\[[\\p{XDigit}.]*:[\\p{XDigit}.:]+]");

  public HostOverride {
    name = canonical(name);
    addresses = List.copyOf(addresses);
    if (addresses.size() > MOST) {
      throw new InputException("a name can have at most " + MOST + " addresses.");
    }
    for (String address : addresses) {
      if (!isAddress(address)) {
        throw new InputException(
            "\"" + address + "\" is not an IP address. Write 10.0.0.5, [fd00::5] or unix:/path.");
      }
      Endpoint.parse(address, port);
    }
  }

  /** Reads {@code NAME:ADDR} or {@code NAME:PORT:ADDR}, with commas between several addresses. */
  public static HostOverride parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new InputException(
          "\"" + text + "\" is not NAME:ADDR or NAME:PORT:ADDR, such as cdn.example:10.0.0.5.");
    }
    return new HostOverride(
        parts.group(1),
        parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)),
        Stream.of(parts.group(3).split(",", -1)).map(String::strip).toList());
  }

  /** A copy of a plan's list, which must not give one name and port twice. */
  public static List<HostOverride> checked(List<HostOverride> all) {
    InputException.check(all.size() <= MOST, "resolve", "at most " + MOST + " names can be given.");
    List<String> subjects = all.stream().map(HostOverride::subject).toList();
    for (int i = 0; i < all.size(); i++) {
      InputException.check(
          subjects.indexOf(subjects.get(i)) == i,
          "resolve." + i,
          subjects.get(i) + " is given twice. Put commas between a name's addresses.");
    }
    return List.copyOf(all);
  }

  /** Where a target is to be reached: by the override that names it most closely, or as it is. */
  public static List<Endpoint> apply(List<HostOverride> all, Endpoint target) {
    return all.stream()
        .filter(each -> each.covers(target))
        .reduce((one, other) -> one.closeness() >= other.closeness() ? one : other)
        .map(closest -> closest.at(target.port()))
        .orElse(List.of(target));
  }

  private boolean covers(Endpoint target) {
    return !target.isUnix()
        && (port == 0 || port == target.port())
        && (name.equals(ANY_NAME) || name.equals(canonical(target.host())));
  }

  private int closeness() {
    return (name.equals(ANY_NAME) ? 0 : 2) + (port == 0 ? 0 : 1);
  }

  private List<Endpoint> at(int targetPort) {
    return addresses.stream().map(address -> Endpoint.parse(address, targetPort)).toList();
  }

  private String subject() {
    return port == 0 ? name : name + ":" + port;
  }

  private static String canonical(String host) {
    return host.toLowerCase(Locale.ROOT).replaceFirst("\\b\\.$", "");
  }

  private static boolean isAddress(String text) {
    if (!IPV6.matcher(text).matches()) {
      return IPV4.matcher(text).matches() || text.startsWith(Endpoint.UNIX + "/");
    }
    try {
      // In brackets it is only parsed, never looked up.
      return InetAddress.getAllByName(text).length == 1;
    } catch (UnknownHostException malformed) {
      return false;
    }
  }

  @Override
  public String toString() {
    return addresses.stream().collect(Collectors.joining(",", subject() + ":", ""));
  }
}

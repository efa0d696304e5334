package dev.stampede.http.plan;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import dev.stampede.document.Named;
import dev.stampede.document.Secret;
import dev.stampede.input.InputException;
import dev.stampede.plan.Tls;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.Tally;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The same HTTP/1.1 request, over and over, on one connection for each Robot.
 *
 * @param pipeline the requests that a connection may have in flight
 * @param okStatuses statuses of 400 and above that count as success
 * @param hitIf tells hits from misses, in place of the headers that caches are known to send
 */
@Named("http")
public record HttpTraffic(
    Url url,
    @Default("GET") String method,
    Map<String, Secret> headers,
    @Nullable Content body,
    @Default("true") boolean keepAlive,
    @Default("1") int pipeline,
    List<Integer> okStatuses,
    @Nullable HitRule hitIf,
    @Nullable Tls tls)
    implements Traffic {

  /** The operation of the requests that a cache answered, beside that of their method. */
  public static final String HIT = "hit";

  /** The operation of the requests that a cache passed on, beside that of their method. */
  public static final String MISS = "miss";

  static final Pattern TOKEN = Pattern.compile("[\\w!#$%&'*+.^`|~-]{1,256}");
  private static final Set<String> METHODS =
      Set.of("GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH", "TRACE", "CONNECT");
  private static final Set<String> FRAMING = Set.of("content-length", "transfer-encoding");

  public HttpTraffic {
    keepAlive = keepsAlive(headers, keepAlive);
    headers = new LinkedHashMap<>(headers);
    headers.keySet().removeIf("Connection"::equalsIgnoreCase);
    headers = Collections.unmodifiableMap(headers);
    okStatuses = List.copyOf(okStatuses);
    if (METHODS.contains(method.toUpperCase(Locale.ROOT))) {
      method = method.toUpperCase(Locale.ROOT);
    }
    InputException.check(
        TOKEN.matcher(method).matches() && !method.equals("CONNECT"),
        "method",
        "\"" + method + "\" is not a method that can be sent to a URL.");
    InputException.check(headers.size() <= 256, "headers", "a request holds at most 256 headers.");
    headers.forEach(HttpTraffic::checkHeader);
    InputException.checkRange("pipeline", pipeline, 1, 1_024);
    InputException.check(keepAlive || pipeline == 1, "pipeline", "pipelining needs keep_alive.");
    okStatuses.forEach(status -> InputException.checkRange("ok_statuses", status, 200, 999));
    InputException.check(tls == null || url.secure(), "tls", "TLS settings need an https:// URL.");
  }

  @Override
  public List<String> operations() {
    return List.of(method.toLowerCase(Locale.ROOT), HIT, MISS);
  }

  @Override
  public List<String> notes(Tally measured) {
    return hitIf != null || method.equals("GET") || method.equals("HEAD")
        ? HitNotes.of(measured, hitIf)
        : List.of();
  }

  @Override
  public String describe() {
    return method + " " + url + (pipeline > 1 ? ", pipeline " + pipeline : "");
  }

  /** A Connection header is another way to write {@code keep_alive}. */
  private static boolean keepsAlive(Map<String, Secret> headers, boolean keepAlive) {
    List<String> names = headers.keySet().stream().filter("Connection"::equalsIgnoreCase).toList();
    if (names.isEmpty()) {
      return keepAlive;
    }
    String field = "headers." + names.get(0);
    String value = requireNonNull(headers.get(names.get(0))).value().strip();
    boolean close = value.equalsIgnoreCase("close");
    InputException.check(
        names.size() == 1 && (close || value.equalsIgnoreCase("keep-alive")),
        field,
        "Connection can be given once, as close or keep-alive.");
    InputException.check(
        close || keepAlive, field, "Connection: keep-alive contradicts keep_alive: false.");
    return !close;
  }

  private static void checkHeader(String name, Secret value) {
    String field = "headers." + name;
    InputException.check(
        TOKEN.matcher(name).matches(), field, "\"" + name + "\" is not a header name.");
    InputException.check(
        value.value().length() <= 65_536
            && value.value().chars().allMatch(c -> c == '\t' || (c >= ' ' && c != 0x7f)),
        field,
        "the value of " + name + " must be one line of at most 65,536 characters.");
    InputException.check(
        !FRAMING.contains(name.toLowerCase(Locale.ROOT)),
        field,
        name + " cannot be set: it follows from the body.");
  }
}

package dev.stampede.plan;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import dev.stampede.document.Named;
import dev.stampede.document.Secret;
import dev.stampede.input.InputException;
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
    @Nullable Tls tls)
    implements Traffic {

  private static final Pattern TOKEN = Pattern.compile("[\\w!#$%&'*+.^`|~-]{1,256}");
  private static final Set<String> METHODS =
      Set.of("GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH", "TRACE", "CONNECT");
  private static final Map<String, String> MANAGED =
      Map.of(
          "content-length",
          "follows from the body",
          "transfer-encoding",
          "follows from the body",
          "connection",
          "follows from keep_alive");

  public HttpTraffic {
    headers = Collections.unmodifiableMap(new LinkedHashMap<>(headers));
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
    return List.of(method.toLowerCase(Locale.ROOT));
  }

  @Override
  public String describe() {
    return method + " " + url + (pipeline > 1 ? ", pipeline " + pipeline : "");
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
    String reason = MANAGED.get(name.toLowerCase(Locale.ROOT));
    InputException.check(reason == null, field, name + " cannot be set: it " + reason + ".");
  }
}

package dev.stampede.http.plan;

import static java.util.Objects.requireNonNull;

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

/** The rules for the headers that a user gives a request. Names are compared in any letter case. */
public final class RequestHeaders {
  static final Pattern TOKEN = Pattern.compile("[\\w!#$%&'*+.^`|~-]{1,256}");
  private static final Set<String> FRAMING = Set.of("content-length", "transfer-encoding");

  private RequestHeaders() {}

  /** Refuses what cannot be sent, and gives an unmodifiable copy. The field is {@code headers}. */
  public static Map<String, Secret> check(Map<String, Secret> headers) {
    InputException.check(headers.size() <= 256, "headers", "a request holds at most 256 headers.");
    headers.forEach(RequestHeaders::check);
    return headers.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(headers));
  }

  public static @Nullable String valueOf(Map<String, Secret> headers, String name) {
    for (Map.Entry<String, Secret> header : headers.entrySet()) {
      if (header.getKey().equalsIgnoreCase(name)) {
        return header.getValue().value();
      }
    }
    return null;
  }

  static Map<String, Secret> without(Map<String, Secret> headers, Set<String> names) {
    Map<String, Secret> rest = new LinkedHashMap<>(headers);
    names.forEach(name -> rest.keySet().removeIf(name::equalsIgnoreCase));
    return rest;
  }

  /** A Connection header is another way to write {@code keep_alive}. */
  static boolean keepsAlive(Map<String, Secret> headers, boolean keepAlive) {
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

  private static void check(String name, Secret value) {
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
    Template.check(field, value.value());
  }
}

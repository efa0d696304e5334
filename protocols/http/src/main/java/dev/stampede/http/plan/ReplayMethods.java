package dev.stampede.http.plan;

import dev.stampede.input.InputException;
import dev.stampede.trace.TraceRequest;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Which of a log's lines an HTTP replay sends. */
public final class ReplayMethods {
  public static final List<String> READS = List.of("GET", "HEAD");

  public static final List<String> WITH_BODY = List.of("POST", "PUT", "PATCH");

  /** A longer body is cut to this. */
  public static final int LARGEST_BODY = 16 << 20;

  /** A line with a longer URL is left out. */
  public static final int LONGEST_TARGET = 16_000;

  private static final String ALL = "ALL";
  private static final List<String> USUAL_OTHERS =
      List.of("POST", "PUT", "PATCH", "DELETE", "OPTIONS", "PURGE");
  private static final int MOST = 16;

  private ReplayMethods() {}

  /** The methods that are sent, given a plan's list. One that names no read adds to the reads. */
  public static Set<String> sent(List<String> named) {
    Set<String> sent = new LinkedHashSet<>();
    if (named.contains(ALL) || named.stream().noneMatch(READS::contains)) {
      sent.addAll(READS);
    }
    named.forEach(method -> sent.addAll(method.equals(ALL) ? USUAL_OTHERS : List.of(method)));
    return sent;
  }

  /** How many requests are sent for a line. */
  public static int requests(TraceRequest line, Set<String> sent) {
    return sent.contains(line.method()) && line.target().length() <= LONGEST_TARGET
        ? (int) Math.min(line.count(), Integer.MAX_VALUE)
        : 0;
  }

  /** A plan's list in upper case. */
  static List<String> checked(List<String> named) {
    List<String> methods =
        named.stream().map(name -> name.strip().toUpperCase(Locale.ROOT)).toList();
    InputException.check(methods.size() <= MOST, "methods", "name at most " + MOST + " methods.");
    for (String method : methods) {
      InputException.check(
          method.matches("[A-Z][A-Z_-]{0,31}"),
          "methods",
          "\"" + method + "\" is not a method. Write them like POST,PUT, or all.");
      InputException.check(
          !method.equals("CONNECT"),
          "methods",
          "CONNECT cannot be replayed, since a log does not say what went through the tunnel.");
    }
    return methods;
  }
}

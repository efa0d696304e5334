package dev.stampede.promotion.simulation;

import java.util.Set;

/** All that a cache and its policy make of a request's method and its reply's status. */
public enum RequestEffect {
  /** A GET for a whole object that may be stored. */
  CACHABLE,
  /** A GET whose reply cannot be stored. It uses up a promotion all the same. */
  UNCACHABLE,
  /** HEAD or Range: it can hit and it counts towards promotion, but brings no whole object. */
  PARTIAL,
  /** POST, PUT or DELETE: it counts towards promotion and removes a stored object. */
  WRITE,
  /** PURGE: it removes a stored object without the policy hearing of it. */
  PURGE,
  /** A method for which the cache is not consulted. */
  BYPASS;

  private static final Set<Integer> STORED = Set.of(203, 204, 300, 301, 308, 410);

  public static RequestEffect of(String method, int status) {
    return switch (method) {
      case "GET" ->
          status == 200 || STORED.contains(status)
              ? CACHABLE
              : status == 206 ? PARTIAL : UNCACHABLE;
      case "HEAD" -> PARTIAL;
      case "POST", "PUT", "DELETE" -> WRITE;
      case "PURGE" -> PURGE;
      default -> BYPASS;
    };
  }
}

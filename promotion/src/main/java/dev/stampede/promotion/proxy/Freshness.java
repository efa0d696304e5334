package dev.stampede.promotion.proxy;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * How long a stored response may be used, by the rules of RFC 9111 for a shared cache. All times
 * are in milliseconds.
 *
 * @param born when its age was zero, by our clock
 * @param grace how long past its lifetime it is served while being refreshed in the background
 * @param mustRevalidate whether the origin forbids serving it stale to a client that would accept
 *     it
 */
record Freshness(long born, long lifetime, long grace, boolean mustRevalidate) {
  private static final Set<Integer> CACHEABLE_BY_DEFAULT =
      Set.of(200, 203, 204, 300, 301, 308, 404, 405, 410, 414, 501);

  // These answer one request's Range, condition or expectation, not the URL; or RFC 6585 forbids
  // it.
  private static final Set<Integer> NEVER_STORED =
      Set.of(206, 304, 412, 416, 417, 428, 429, 431, 511);

  /** What a request may do with a stored response. */
  enum Use {
    SERVE,
    SERVE_AND_REFRESH,
    REVALIDATE
  }

  /** When a request left for the origin and when its response began to arrive. */
  record RoundTrip(long sent, long received) {}

  /** The freshness of a response, or nothing when it may not be stored. */
  static Optional<Freshness> of(
      HttpHeaders request, int status, HttpHeaders response, RoundTrip trip, long defaultLifetime) {
    CacheControl control = CacheControl.of(response);
    if (NEVER_STORED.contains(status)
        || (control.has("must-understand") && !CACHEABLE_BY_DEFAULT.contains(status))
        || !isShareable(request, response, control)) {
      return Optional.empty();
    }
    long date = Headers.time(response, HttpHeaderNames.DATE).orElse(trip.received());
    OptionalLong stated = statedLifetime(control, response, date);
    if (stated.isEmpty() && (defaultLifetime == 0 || !CACHEABLE_BY_DEFAULT.contains(status))) {
      return Optional.empty();
    }
    // Date has whole seconds, so only whole seconds of difference count as age.
    long apparentAge = (trip.received() - date) / 1000 * 1000;
    long statedAge =
        CacheControl.toMillis(
            Headers.list(response, HttpHeaderNames.AGE).stream().findFirst().orElse("0"));
    boolean strict =
        control.has("must-revalidate")
            || control.has("proxy-revalidate")
            || control.has("s-maxage");
    return Optional.of(
        new Freshness(
            Math.min(trip.received() - apparentAge, trip.sent() - statedAge),
            stated.orElse(defaultLifetime),
            strict ? 0 : control.millis("stale-while-revalidate").orElse(0),
            strict));
  }

  long age(long now) {
    return Math.max(0, now - born);
  }

  /** The lifetime that is left; negative once stale. */
  long remaining(long now) {
    return lifetime - age(now);
  }

  Use use(CacheControl request, long now) {
    if (request.has("no-cache") || age(now) >= request.millis("max-age").orElse(Long.MAX_VALUE)) {
      return Use.REVALIDATE;
    }
    long overdue = request.millis("min-fresh").orElse(0) - remaining(now);
    if (overdue < (mustRevalidate ? 0 : request.maxStaleMillis())) {
      return Use.SERVE;
    }
    return overdue < grace && !request.has("min-fresh") ? Use.SERVE_AND_REFRESH : Use.REVALIDATE;
  }

  // Like Traffic Server, and unlike the RFC's widest reading, no-cache keeps a response out.
  private static boolean isShareable(
      HttpHeaders request, HttpHeaders response, CacheControl control) {
    if (control.has("no-store")
        || control.has("private")
        || control.has("no-cache")
        || CacheControl.of(request).has("no-store")
        || response.containsValue(HttpHeaderNames.VARY, "*", false)) {
      return false;
    }
    return !request.contains(HttpHeaderNames.AUTHORIZATION)
        || control.has("public")
        || control.has("s-maxage")
        || control.has("must-revalidate");
  }

  private static OptionalLong statedLifetime(
      CacheControl control, HttpHeaders response, long date) {
    OptionalLong maxAge = control.millis(control.has("s-maxage") ? "s-maxage" : "max-age");
    if (maxAge.isPresent() || !response.contains(HttpHeaderNames.EXPIRES)) {
      return maxAge;
    }
    return OptionalLong.of(
        Math.max(0, Headers.time(response, HttpHeaderNames.EXPIRES).orElse(date) - date));
  }
}

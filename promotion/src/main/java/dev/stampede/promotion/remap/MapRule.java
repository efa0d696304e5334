package dev.stampede.promotion.remap;

import dev.stampede.promotion.policy.Promotion;
import dev.stampede.trace.RequestUrl;
import java.util.Optional;

/**
 * One {@code map} line.
 *
 * @param from the prefix of the URLs that it serves; a bare path stands for any host
 * @param to what replaces that prefix
 */
public record MapRule(RequestUrl from, RequestUrl to, Optional<Promotion> promotion) {
  public MapRule {
    if (to.host().isEmpty()) {
      throw new IllegalArgumentException("a rule needs an origin, not " + to);
    }
  }

  /** The origin's URL for a request that this rule matches. It is also the cache key. */
  public RequestUrl rewrite(RequestUrl request) {
    String rest = request.path().substring(from.path().length());
    boolean endsInSlash = to.path().endsWith("/");
    if (endsInSlash && rest.startsWith("/")) {
      return to.withPath(to.path() + rest.substring(1));
    }
    boolean wholeSite = from.path().equals("/");
    boolean needsSlash = wholeSite && !endsInSlash && !rest.isEmpty() && !rest.startsWith("?");
    return to.withPath(to.path() + (needsSlash ? "/" : "") + rest);
  }

  /** The rule as a line of remap.config. */
  public String line() {
    StringBuilder line = new StringBuilder("map " + from + " " + to);
    if (promotion.isPresent()) {
      line.append(" @plugin=cache_promote.so");
      promotion.get().options().forEach(option -> line.append(" @pparam=").append(option));
    }
    return line.toString();
  }
}

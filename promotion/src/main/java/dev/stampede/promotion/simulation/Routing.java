package dev.stampede.promotion.simulation;

import dev.stampede.promotion.policy.Promoter;
import dev.stampede.promotion.remap.Remap;
import dev.stampede.trace.RequestUrl;
import java.util.Optional;

/** Gives each URL the rule and the key that it would have in the proxy. Not thread-safe. */
public final class Routing {
  private final Optional<Remap> remap;
  private long unmapped;

  /** Without a remap, every URL is its own key under rule 0. */
  public Routing(Optional<Remap> remap) {
    this.remap = remap;
  }

  /** Whether the text of a URL matters, and not only its identity. */
  public boolean needsUrls() {
    return remap.isPresent();
  }

  /** Adds the request to the batch, or counts it and returns false when no rule maps it. */
  public boolean add(RequestUrl url, long size, RequestEffect kind, Batch batch) {
    int rule = 0;
    RequestUrl key = url;
    if (remap.isPresent()) {
      rule = url.host().isEmpty() ? remap.get().matchPath(url.path()) : remap.get().match(url);
      if (rule == Remap.UNMAPPED) {
        unmapped++;
        return false;
      }
      key = remap.get().rules().get(rule).rewrite(url);
    }
    batch.add(Promoter.key(key.toString()), size, kind, rule);
    return true;
  }

  public long unmapped() {
    return unmapped;
  }
}

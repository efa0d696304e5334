package dev.stampede.remap;

import dev.stampede.promotion.Promoters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The map rules of a remap.config, in the file's order. Immutable. */
public final class Remap {
  /** What a match returns when no rule applies. */
  public static final int UNMAPPED = -1;

  private final List<MapRule> rules;
  private final Map<String, List<Integer>> byHost = new HashMap<>();

  public Remap(List<MapRule> rules) {
    this.rules = List.copyOf(rules);
    for (int i = 0; i < rules.size(); i++) {
      byHost.computeIfAbsent(rules.get(i).from().host(), host -> new ArrayList<>()).add(i);
    }
  }

  public List<MapRule> rules() {
    return rules;
  }

  /** Fresh promoters for these rules, under the same indexes. */
  public Promoters promoters(long seed) {
    return new Promoters(rules.stream().map(MapRule::promotion).toList(), seed);
  }

  /**
   * The index of the first rule for this URL's host that matches, else of the first for any host.
   */
  public int match(RequestUrl url) {
    int named = first(url.host(), url);
    return named == UNMAPPED ? first("", url) : named;
  }

  /** The index of the first rule whose path matches, for logs that do not record the host. */
  public int matchPath(String path) {
    for (int i = 0; i < rules.size(); i++) {
      if (path.startsWith(rules.get(i).from().path())) {
        return i;
      }
    }
    return UNMAPPED;
  }

  private int first(String host, RequestUrl url) {
    for (int index : byHost.getOrDefault(host, List.of())) {
      RequestUrl from = rules.get(index).from();
      boolean sameSite =
          host.isEmpty() || (from.port() == url.port() && from.secure() == url.secure());
      if (sameSite && url.path().startsWith(from.path())) {
        return index;
      }
    }
    return UNMAPPED;
  }
}

package dev.stampede.promotion.remap;

import dev.stampede.promotion.policy.Promoters;
import dev.stampede.trace.RequestUrl;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The map rules of a remap.config, in the file's order. Immutable. */
public final class Remap {
  /** What a match returns when no rule applies. */
  public static final int UNMAPPED = -1;

  private final List<MapRule> rules;
  private final Map<Site, Prefixes> bySite = new HashMap<>();
  private final Prefixes ofAllSites;

  private record Site(boolean secure, String host, int port) {
    static final Site ANY = new Site(false, "", 0);

    static Site of(RequestUrl url) {
      return url.host().isEmpty() ? ANY : new Site(url.secure(), url.host(), url.port());
    }
  }

  public Remap(List<MapRule> rules) {
    this.rules = List.copyOf(rules);
    Map<Site, SortedMap<String, Integer>> sites = new HashMap<>();
    SortedMap<String, Integer> all = new TreeMap<>();
    for (int i = 0; i < rules.size(); i++) {
      RequestUrl from = rules.get(i).from();
      sites.computeIfAbsent(Site.of(from), site -> new TreeMap<>()).putIfAbsent(from.path(), i);
      all.putIfAbsent(from.path(), i);
    }
    sites.forEach((site, paths) -> bySite.put(site, new Prefixes(paths)));
    this.ofAllSites = new Prefixes(all);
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
    int named = first(Site.of(url), url);
    return named == UNMAPPED ? first(Site.ANY, url) : named;
  }

  /** The index of the first rule whose path matches, for logs that do not record the host. */
  public int matchPath(String path) {
    return ofAllSites.match(path);
  }

  private int first(Site site, RequestUrl url) {
    Prefixes paths = bySite.get(site);
    return paths == null ? UNMAPPED : paths.match(url.path());
  }
}

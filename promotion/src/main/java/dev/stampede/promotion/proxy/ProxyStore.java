package dev.stampede.promotion.proxy;

import dev.stampede.promotion.policy.Eviction;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The stored responses, within a budget of bytes. Not thread-safe.
 *
 * <p>The capacity counts bodies, as the simulator does. Headers have a budget of their own, which
 * only a cache of very small objects reaches.
 */
final class ProxyStore {
  static final int MAX_VARIANTS = 16;

  private final long capacity;
  private final long overheadBudget;
  private final Eviction eviction;
  private final Map<String, List<StoredResponse>> byUrl = new HashMap<>();
  private final Set<StoredResponse> oldestFirst = new LinkedHashSet<>();
  private long bytes;
  private long overhead;
  private long evictions;

  ProxyStore(ProxySettings settings) {
    this.capacity = settings.cacheBytes();
    this.overheadBudget = settings.headerBudget();
    this.eviction = settings.eviction();
  }

  /** The newest variant that suits the request. Finding it counts as a use. */
  @Nullable StoredResponse find(String url, HttpHeaders request) {
    for (StoredResponse variant : byUrl.getOrDefault(url, List.of())) {
      if (variant.suits(request)) {
        if (eviction == Eviction.LRU) {
          oldestFirst.remove(variant);
          oldestFirst.add(variant);
        }
        return variant;
      }
    }
    return null;
  }

  boolean hasVariantsOf(String url) {
    return byUrl.containsKey(url);
  }

  /** The headers on which the URL's newest response varies. */
  Set<String> varyOf(String url) {
    List<StoredResponse> variants = byUrl.get(url);
    return variants == null ? Set.of() : variants.get(0).varyNames();
  }

  /** Stores a response in place of those that its request would have found. */
  void put(StoredResponse response, HttpHeaders request) {
    variantsOf(response.url()).stream().filter(old -> old.suits(request)).forEach(this::remove);
    List<StoredResponse> variants =
        byUrl.computeIfAbsent(response.url(), url -> new ArrayList<>(1));
    variants.add(0, response);
    oldestFirst.add(response);
    bytes += response.size();
    overhead += response.overhead();
    if (variants.size() > MAX_VARIANTS) {
      evict(variants.get(MAX_VARIANTS));
    }
    while (bytes > capacity || overhead > overheadBudget) {
      evict(oldestFirst.iterator().next());
    }
  }

  /** Returns whether the response was still stored. */
  boolean remove(StoredResponse response) {
    List<StoredResponse> variants = byUrl.get(response.url());
    if (variants == null || !variants.remove(response)) {
      return false;
    }
    if (variants.isEmpty()) {
      byUrl.remove(response.url());
    }
    oldestFirst.remove(response);
    bytes -= response.size();
    overhead -= response.overhead();
    return true;
  }

  /** Removes every variant, and returns whether there was one. */
  boolean removeAll(String url) {
    List<StoredResponse> variants = variantsOf(url);
    variants.forEach(this::remove);
    return !variants.isEmpty();
  }

  long objects() {
    return oldestFirst.size();
  }

  long bytes() {
    return bytes;
  }

  long evictions() {
    return evictions;
  }

  private List<StoredResponse> variantsOf(String url) {
    return List.copyOf(byUrl.getOrDefault(url, List.of()));
  }

  private void evict(StoredResponse response) {
    remove(response);
    evictions++;
  }
}

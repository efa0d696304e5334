package dev.stampede.promotion.proxy;

import dev.stampede.promotion.policy.Promoter;
import dev.stampede.promotion.policy.Promoters;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * The state that all connections share: the store, the policies and the counters. One lock covers a
 * lookup and its promotion decision, so the policies see requests in a single order.
 */
final class ProxyCache {
  static final int MAX_REFRESHES = 256;

  /**
   * The outcome of a lookup.
   *
   * @param stored the response that was found, fresh or stale
   * @param mayStore false when the policy keeps the origin's response out
   * @param otherVariants whether a miss had responses for the same URL that did not suit
   * @param awaitsLength whether the policy counts the length of the origin's response
   */
  record Lookup(
      @Nullable StoredResponse stored,
      boolean mayStore,
      boolean otherVariants,
      boolean awaitsLength) {
    /** For an object that was in the cache and must be fetched whole again. */
    static final Lookup REPLACED = new Lookup(null, true, false, false);
  }

  /** The store's size at one instant. */
  record Usage(long objects, long bytes, long evictions) {}

  private final ProxyStore store;
  private final Promoters promoters;
  private final long fillBudget;
  private final Set<StoredResponse> refreshing = new HashSet<>();
  private final AtomicLongArray counters = new AtomicLongArray(ProxyCounter.values().length);
  private final long startTime;
  private long filling;

  ProxyCache(ProxySettings settings, long startTime) {
    this.startTime = startTime;
    this.store = new ProxyStore(settings);
    this.promoters = settings.remap().promoters(settings.seed());
    this.fillBudget = settings.fillBudget();
  }

  synchronized Lookup lookUp(ProxyRequest request) {
    Promoter promoter = promoterOf(request);
    if (!request.isLookedUp()) {
      if (promoter != null) {
        promoter.onSkippedLookup();
      }
      return new Lookup(null, true, false, false);
    }
    StoredResponse stored = store.find(request.key(), request.headers());
    if (stored != null) {
      if (promoter != null) {
        promoter.onHit();
      }
      return new Lookup(request.isRead() ? stored : null, true, false, false);
    }
    boolean promoted =
        promoter == null || promoter.onMiss(Promoter.key(request.key()), request.isWholeGet());
    boolean awaitsLength = promoter != null && promoter.awaitsLength();
    return new Lookup(null, promoted, store.hasVariantsOf(request.key()), awaitsLength);
  }

  /** The response that suits a request, fresh or stale. No policy hears of it. */
  synchronized @Nullable StoredResponse find(ProxyRequest request) {
    return store.find(request.key(), request.headers());
  }

  /** The same for requests that one response will suit, as far as the stored ones show. */
  synchronized String variantKey(ProxyRequest request) {
    StringBuilder key = new StringBuilder(request.key());
    for (String name : store.varyOf(request.key())) {
      key.append('\n').append(name).append(Headers.list(request.headers(), name));
    }
    return key.toString();
  }

  synchronized void addLength(ProxyRequest request, long contentLength) {
    Promoter promoter = promoterOf(request);
    if (promoter != null) {
      promoter.addLength(Promoter.key(request.key()), contentLength);
    }
  }

  synchronized void write(StoredResponse response, ProxyRequest request) {
    store.put(response, request.headers());
    add(ProxyCounter.OBJECTS_WRITTEN, 1);
    add(ProxyCounter.BYTES_WRITTEN, response.size());
  }

  /** Replaces a response by its revalidated self, unless it was purged or evicted meanwhile. */
  synchronized void renew(StoredResponse old, StoredResponse renewed, ProxyRequest request) {
    if (store.remove(old)) {
      store.put(renewed, request.headers());
    }
  }

  synchronized void remove(StoredResponse response) {
    store.remove(response);
  }

  synchronized boolean purge(String url) {
    return store.removeAll(url);
  }

  /** Claims the one background refresh that a response may have at a time. */
  synchronized boolean beginRefresh(StoredResponse response) {
    return refreshing.size() < MAX_REFRESHES && refreshing.add(response);
  }

  synchronized void endRefresh(StoredResponse response) {
    refreshing.remove(response);
  }

  /** Claims memory for a body that is still arriving. */
  synchronized boolean reserve(long bytes) {
    if (filling + bytes > fillBudget) {
      return false;
    }
    filling += bytes;
    return true;
  }

  synchronized void release(long bytes) {
    filling -= bytes;
  }

  // The counters live and die with this process, so their order is no contract.
  @SuppressWarnings("EnumOrdinal")
  void add(ProxyCounter counter, long amount) {
    counters.addAndGet(counter.ordinal(), amount);
  }

  @SuppressWarnings("EnumOrdinal")
  long count(ProxyCounter counter) {
    return counters.get(counter.ordinal());
  }

  /** When the counters began, in Unix milliseconds, by which a reader can tell a restart. */
  long startTime() {
    return startTime;
  }

  synchronized Usage occupancy() {
    return new Usage(store.objects(), store.bytes(), store.evictions());
  }

  synchronized Map<String, Map<String, Long>> promotionStatistics() {
    return promoters.byStatsId();
  }

  private @Nullable Promoter promoterOf(ProxyRequest request) {
    Promoter promoter = promoters.forRule(request.rule());
    return promoter != null && request.internal() && !promoter.promotion().internal()
        ? null
        : promoter;
  }
}

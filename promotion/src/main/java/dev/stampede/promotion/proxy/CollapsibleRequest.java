package dev.stampede.promotion.proxy;

import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request with no body, on a proxy that collapses misses. It is served from the cache, waits for
 * another's fetch, or fetches for itself and for those that come meanwhile.
 */
final class CollapsibleRequest implements PendingReply {
  /** A fetch may fail, lose its client or bring another variant. Then one of the waiting leads. */
  static final int MOST_WAITS = 3;

  private final Proxy proxy;
  private final SharedFetches shared;
  private final UpstreamPool pool;
  private final ProxyRequest request;
  private final CacheControl wishes;
  private final ResponseSink client;
  private final Runnable wake;
  private @Nullable String awaited;
  private @Nullable Future<?> deadline;
  private @Nullable OriginFetch fetch;
  private int waits;
  private boolean wasStale;

  CollapsibleRequest(
      Proxy proxy,
      SharedFetches shared,
      UpstreamPool pool,
      ProxyRequest request,
      ResponseSink client) {
    this.proxy = proxy;
    this.shared = shared;
    this.pool = pool;
    this.request = request;
    this.wishes = CacheControl.of(request.headers());
    this.client = client;
    this.wake = () -> pool.later(() -> stopWaiting(false));
  }

  /** Whether another's response could answer a request, and its own could answer others. */
  static boolean suits(ProxyRequest request) {
    CacheControl wishes = CacheControl.of(request.headers());
    return request.isRead()
        && !request.hasBody()
        && !request.headers().contains(HttpHeaderNames.AUTHORIZATION)
        && Stream.of("no-cache", "no-store", "only-if-cached", "min-fresh").noneMatch(wishes::has)
        && wishes.millis("max-age").orElse(1) > 0;
  }

  @Override
  public void start() {
    attempt(true);
  }

  @Override
  public boolean takesBody() {
    return true;
  }

  @Override
  public void sendBody(HttpContent part) {}

  @Override
  public void resume() {
    if (fetch != null) {
      fetch.resume();
    }
  }

  @Override
  public void cancel() {
    leave();
    cancelDeadline();
    if (fetch != null) {
      fetch.cancel();
    }
  }

  private void attempt(boolean mayWait) {
    ProxyCache cache = proxy.cache();
    long now = proxy.now();
    ProxyCache.Lookup lookup;
    SharedFetches.Leader leader = SharedFetches.Leader.NONE;
    synchronized (shared) {
      String key = cache.variantKey(request);
      // The promotion policy hears of a request once, when its waiting is over.
      if (mayWait && shared.isUnderWay(key)) {
        StoredResponse stored = cache.find(request);
        if (!answers(stored, now)) {
          wasStale = stored != null;
          await(key);
          return;
        }
      }
      lookup = cache.lookUp(request);
      if (!answers(lookup.stored(), now) && lookup.mayStore() && request.isWholeGet()) {
        leader = shared.lead(key);
      }
    }
    cancelDeadline();
    StoredResponse stored = lookup.stored();
    boolean served = answers(stored, now);
    if (waits > 0) {
      cache.add(served ? ProxyCounter.COLLAPSED : ProxyCounter.COLLAPSE_FETCHES, 1);
    }
    if (stored != null && served) {
      String collapsed = "fwd=" + (wasStale ? "stale" : "uri-miss") + "; collapsed";
      proxy.serve(request, stored, now, waits > 0 ? collapsed : "hit", pool, client);
    } else {
      fetch = new OriginFetch(proxy, pool, request, lookup, leader, client);
      fetch.start();
    }
  }

  private boolean answers(@Nullable StoredResponse stored, long now) {
    return stored != null && stored.freshness().use(wishes, now) != Freshness.Use.REVALIDATE;
  }

  private void await(String key) {
    awaited = key;
    shared.join(key, wake);
    if (waits++ == 0) {
      proxy.cache().add(ProxyCounter.COLLAPSE_WAITS, 1);
      deadline = pool.after(proxy.settings().collapseWait(), () -> stopWaiting(true));
    }
  }

  private void stopWaiting(boolean timedOut) {
    if (awaited != null) {
      leave();
      if (timedOut) {
        proxy.cache().add(ProxyCounter.COLLAPSE_TIMEOUTS, 1);
      }
      attempt(!timedOut && waits < MOST_WAITS);
    }
  }

  private void leave() {
    if (awaited != null) {
      shared.leave(awaited, wake);
      awaited = null;
    }
  }

  private void cancelDeadline() {
    if (deadline != null) {
      deadline.cancel(false);
    }
  }
}

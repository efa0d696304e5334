package dev.stampede.promotion.proxy;

import dev.stampede.promotion.remap.Remap;
import dev.stampede.trace.RequestUrl;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * Decides what becomes of each request: refused, served from the cache, or fetched. Thread-safe.
 */
final class Proxy {
  // An origin would resolve these to a path outside the prefix that the rule maps.
  private static final Pattern PARENT_SEGMENT =
      Pattern.compile(
          "^[^?]*?(?:[/\\\\]|%2f|%5c)(?:\\.|%2e){2}(?:[/\\\\?;]|%2f|%5c|$)",
          Pattern.CASE_INSENSITIVE);

  private final ProxySettings settings;
  private final InstantSource clock;
  private final ProxyCache cache;
  private final SharedFetches shared;
  private final String pseudonym =
      "stampede-" + Integer.toHexString(ThreadLocalRandom.current().nextInt());
  private final String via10 = "1.0 " + pseudonym;
  private final String via11 = "1.1 " + pseudonym;

  Proxy(ProxySettings settings, InstantSource clock) {
    this.settings = settings;
    this.clock = clock;
    this.shared = new SharedFetches(clock);
    this.cache = new ProxyCache(settings, clock.millis());
  }

  /** The limits on a message's first line and headers, from either side. */
  static HttpDecoderConfig limits() {
    return new HttpDecoderConfig()
        .setMaxInitialLineLength(16 << 10)
        .setMaxHeaderSize(64 << 10)
        .setMaxChunkSize(64 << 10);
  }

  ProxySettings settings() {
    return settings;
  }

  ProxyCache cache() {
    return cache;
  }

  long now() {
    return clock.millis();
  }

  /** Our entry in Via for a message that we received. It shows a request that has come round. */
  String via(HttpMessage received) {
    return MessageSyntax.isHttp10(received) ? via10 : via11;
  }

  /** Answers the request at once, or returns what will, for the caller to start. */
  Optional<PendingReply> handle(
      HttpRequest head, boolean fromThisHost, UpstreamPool pool, ResponseSink client) {
    cache.add(ProxyCounter.REQUESTS, 1);
    try {
      MessageSyntax.check(head);
      if (endsHere(head)) {
        answerAsFinalRecipient(head, client);
        return Optional.empty();
      }
      ProxyRequest request = map(head);
      if (!request.method().equals(ProxyRequest.PURGE)) {
        return serveOrFetch(request, pool, client);
      }
      if (!fromThisHost) {
        throw new ProxyRefusal(
            HttpResponseStatus.FORBIDDEN, "PURGE is accepted from loopback only.");
      }
      boolean found = cache.purge(request.key());
      client.answer(
          found ? HttpResponseStatus.OK : HttpResponseStatus.NOT_FOUND,
          found ? "Purged." : "Not in the cache.");
    } catch (ProxyRefusal refusal) {
      cache.add(ProxyCounter.REFUSED, 1);
      refusal.tell(client);
    }
    return Optional.empty();
  }

  private static boolean endsHere(HttpRequest head) {
    return (head.method().equals(HttpMethod.OPTIONS) && head.uri().equals("*"))
        || Headers.maxForwards(head).orElse(1) == 0;
  }

  private static void answerAsFinalRecipient(HttpRequest head, ResponseSink client)
      throws ProxyRefusal {
    if (head.method().equals(HttpMethod.TRACE)) {
      throw new ProxyRefusal(
          HttpResponseStatus.NOT_IMPLEMENTED, "This proxy does not echo requests.");
    }
    client.answer(HttpResponseStatus.OK, "This is Stampede's caching proxy.");
  }

  private ProxyRequest map(HttpRequest head) throws ProxyRefusal {
    if (head.method().equals(HttpMethod.CONNECT)) {
      throw new ProxyRefusal(HttpResponseStatus.FORBIDDEN, "This proxy opens no tunnels.");
    }
    if (head.headers().containsValue(HttpHeaderNames.VIA, via11, false)
        || head.headers().containsValue(HttpHeaderNames.VIA, via10, false)) {
      throw new ProxyRefusal(
          HttpResponseStatus.valueOf(508, "Loop Detected"),
          "A rule maps this URL back to the proxy.");
    }
    RequestUrl url =
        urlOf(head)
            .orElseThrow(
                () ->
                    new ProxyRefusal(
                        HttpResponseStatus.BAD_REQUEST, "The URL or Host is malformed."));
    int rule = settings.remap().match(url);
    if (rule == Remap.UNMAPPED) {
      throw new ProxyRefusal(HttpResponseStatus.NOT_FOUND, "No rule maps this URL.");
    }
    RequestUrl target = settings.remap().rules().get(rule).rewrite(url);
    if (PARENT_SEGMENT.matcher(target.path()).find()) {
      throw new ProxyRefusal(HttpResponseStatus.BAD_REQUEST, "The path has a \"..\" segment.");
    }
    HttpHeaders headers = Headers.endToEnd(head.headers());
    // The client's connection answers this expectation itself.
    if (headers.contains(HttpHeaderNames.EXPECT, HttpHeaderValues.CONTINUE, true)) {
      headers.remove(HttpHeaderNames.EXPECT);
    }
    Headers.maxForwards(head)
        .ifPresent(hops -> headers.set(HttpHeaderNames.MAX_FORWARDS, hops - 1));
    boolean hasBody =
        HttpUtil.isTransferEncodingChunked(head) || HttpUtil.getContentLength(head, 0L) > 0;
    return new ProxyRequest(
        rule, target, target.toString(), head.method(), headers, via(head), hasBody, false);
  }

  private static Optional<RequestUrl> urlOf(HttpRequest head) {
    String host = head.headers().get(HttpHeaderNames.HOST);
    return RequestUrl.parse(head.uri())
        .flatMap(
            url ->
                url.host().isEmpty() && host != null
                    ? RequestUrl.at(false, host, url.path())
                    : Optional.of(url));
  }

  private Optional<PendingReply> serveOrFetch(
      ProxyRequest request, UpstreamPool pool, ResponseSink client) {
    if (!settings.collapseWait().isZero() && CollapsibleRequest.suits(request)) {
      return Optional.of(new CollapsibleRequest(this, shared, pool, request, client));
    }
    ProxyCache.Lookup lookup = cache.lookUp(request);
    CacheControl wishes = CacheControl.of(request.headers());
    StoredResponse stored = lookup.stored();
    long now = now();
    if (stored != null && stored.freshness().use(wishes, now) != Freshness.Use.REVALIDATE) {
      serve(request, stored, now, "hit", pool, client);
      return Optional.empty();
    }
    if (wishes.has("only-if-cached") && request.isSafe()) {
      client.answer(HttpResponseStatus.GATEWAY_TIMEOUT, "Not in the cache.");
      return Optional.empty();
    }
    return Optional.of(
        new OriginFetch(this, pool, request, lookup, SharedFetches.Leader.NONE, client));
  }

  /** Answers with a response that needs no revalidation first. The outcome goes in Cache-Status. */
  void serve(
      ProxyRequest request,
      StoredResponse stored,
      long now,
      String outcome,
      UpstreamPool pool,
      ResponseSink client) {
    Freshness freshness = stored.freshness();
    if (freshness.remaining(now) <= 0
        && freshness.use(CacheControl.of(request.headers()), now) == Freshness.Use.SERVE_AND_REFRESH
        && cache.beginRefresh(stored)) {
      refresh(request.asRefresh(), stored, pool);
    }
    HttpHeaders headers =
        stored.copyOfHeaders().set(HttpHeaderNames.AGE, freshness.age(now) / 1000);
    client.serve(
        stored, headers, outcome + "; ttl=" + Math.floorDiv(freshness.remaining(now), 1000));
  }

  private void refresh(ProxyRequest request, StoredResponse stale, UpstreamPool pool) {
    cache.add(ProxyCounter.REFRESHES, 1);
    new OriginFetch(
            this,
            pool,
            request,
            cache.lookUp(request),
            SharedFetches.Leader.NONE,
            new BackgroundRefresh(cache, stale))
        .start();
  }
}

package dev.stampede.promotion.proxy;

import static io.netty.handler.codec.http.HttpHeaderNames.AGE;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_LENGTH;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_RANGE;
import static io.netty.handler.codec.http.HttpHeaderNames.ETAG;
import static io.netty.handler.codec.http.HttpHeaderNames.IF_MODIFIED_SINCE;
import static io.netty.handler.codec.http.HttpHeaderNames.IF_NONE_MATCH;
import static io.netty.handler.codec.http.HttpHeaderNames.LAST_MODIFIED;
import static io.netty.handler.codec.http.HttpHeaderNames.VIA;

import dev.stampede.promotion.proxy.SharedFetches.Result;
import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the cache does with a request that goes to the origin, and with the response. */
final class Forwarding {
  private final Proxy proxy;
  private final ProxyCache cache;
  private final ProxyRequest request;
  private final ProxyCache.Lookup lookup;
  private final SharedFetches.Leader leader;
  private final ResponseSink recipient;
  private final long sent;

  private Runnable ending;
  private @Nullable CacheFill fill;
  private Consumer<byte[]> write = body -> {};
  private boolean keptOutByPolicy;

  Forwarding(
      Proxy proxy,
      ProxyRequest request,
      ProxyCache.Lookup lookup,
      SharedFetches.Leader leader,
      ResponseSink recipient) {
    this.proxy = proxy;
    this.cache = proxy.cache();
    this.request = request;
    this.lookup = lookup;
    this.leader = leader;
    this.recipient = recipient;
    this.sent = proxy.now();
    this.ending = recipient::end;
  }

  /** The end-to-end headers to send to the origin. */
  HttpHeaders requestHeaders() {
    HttpHeaders headers = request.headers().copy();
    if (answersConditionsItself()) {
      headers.remove(IF_NONE_MATCH).remove(IF_MODIFIED_SINCE);
    }
    if (lookup.stored() != null) {
      HttpHeaders stored = lookup.stored().copyOfHeaders();
      headers.add(IF_NONE_MATCH, stored.getAll(ETAG));
      headers.add(IF_MODIFIED_SINCE, stored.getAll(LAST_MODIFIED));
    }
    return headers;
  }

  void onInterim(HttpResponse response) {
    recipient.inform(response.status(), relayed(response));
  }

  /**
   * Drops the stored response if this is a 304 for some other object, and says so. Such a 304 can
   * neither update the cache nor answer the client.
   */
  boolean dropIfContradicted(HttpResponse response) {
    boolean contradicted = response.status().code() == 304 && isOtherThanStored(response.headers());
    if (contradicted) {
      removeStale();
    }
    return contradicted;
  }

  void onHead(HttpResponse response) {
    Freshness.RoundTrip trip = new Freshness.RoundTrip(sent, proxy.now());
    HttpHeaders headers = Headers.dated(relayed(response), trip.received());
    HttpResponseStatus status = response.status();
    StoredResponse stale = lookup.stored();
    if (stale != null && status.code() == 304) {
      revalidated(stale, headers, trip);
      return;
    }
    if (!request.isSafe() && status.code() < 400) {
      cache.purge(request.key());
    }
    long length = HttpUtil.getContentLength(response, 0L);
    if (lookup.awaitsLength()) {
      cache.addLength(request, length);
    }
    if (request.isWholeGet()) {
      freshness(status, headers, trip)
          .ifPresent(fresh -> admit(status, headers.copy(), fresh, length));
      // A stale response holds the URL's place until a fill replaces it, or it is plain none can.
      if (status.code() < 500 && (fill == null || fill.isAbandoned())) {
        removeStale();
      }
    } else if (status.code() == 200
        && request.method().equals(HttpMethod.HEAD)
        && isOtherThanStored(headers)) {
      removeStale();
    }
    if (fill == null || fill.isAbandoned()) {
      // An origin that fails now may answer the next request well.
      leader.release(status.code() >= 500 ? Result.FAILED : Result.UNCACHABLE);
    }
    boolean clientHasIt =
        answersConditionsItself()
            && (status.code() == 200 || status.code() == 206)
            && Headers.isNotModified(request.headers(), headers);
    if (clientHasIt && status.code() == 206) {
      headers.remove(CONTENT_LENGTH).remove(CONTENT_RANGE);
    }
    recipient.begin(
        clientHasIt ? HttpResponseStatus.NOT_MODIFIED : status, headers, cacheStatus(status));
  }

  void onBody(ByteBuf part, boolean last) {
    cache.add(ProxyCounter.ORIGIN_BYTES, part.readableBytes());
    if (keptOutByPolicy) {
      cache.add(ProxyCounter.BYTES_NOT_PROMOTED, part.readableBytes());
    }
    if (fill != null) {
      fill.append(part);
      // Written before the client has its last byte, so that its next request finds it.
      if (last) {
        fill.finish().ifPresentOrElse(write, this::removeStale);
      }
      if (fill.isAbandoned()) {
        leader.release(Result.UNCACHABLE);
      }
    }
    recipient.body(part);
    if (last) {
      ending.run();
    }
  }

  void onFailure(HttpResponseStatus status, String cause) {
    cache.add(ProxyCounter.ORIGIN_ERRORS, 1);
    abandon();
    StoredResponse stale = lookup.stored();
    boolean forbidden = stale != null && stale.freshness().mustRevalidate();
    recipient.answer(
        forbidden ? HttpResponseStatus.GATEWAY_TIMEOUT : status,
        "The origin " + request.target().authority() + " " + cause + ".");
  }

  void abandon() {
    leader.release(Result.FAILED);
    if (fill != null) {
      fill.abandon();
    }
  }

  private HttpHeaders relayed(HttpResponse response) {
    return Headers.endToEnd(response.headers()).add(VIA, proxy.via(response));
  }

  private boolean isOtherThanStored(HttpHeaders headers) {
    return lookup.stored() != null
        && !Headers.describesSameObject(headers, lookup.stored().copyOfHeaders());
  }

  private void removeStale() {
    if (lookup.stored() != null) {
      cache.remove(lookup.stored());
    }
  }

  // A 304 to the client's own condition would leave nothing to store.
  private boolean answersConditionsItself() {
    return lookup.stored() != null || (lookup.mayStore() && request.isWholeGet());
  }

  private void admit(
      HttpResponseStatus status, HttpHeaders headers, Freshness freshness, long length) {
    long limit = proxy.settings().maxObjectBytes();
    if (lookup.mayStore()) {
      fill = new CacheFill(cache, limit, length);
      write =
          body -> {
            cache.write(new StoredResponse(request, status, headers, freshness, body), request);
            leader.release(Result.of(isUsable(freshness)));
          };
    } else {
      keptOutByPolicy = length <= limit;
    }
  }

  private void revalidated(StoredResponse stale, HttpHeaders update, Freshness.RoundTrip trip) {
    cache.add(ProxyCounter.REVALIDATIONS, 1);
    HttpHeaders headers = stale.copyOfHeaders().remove(AGE);
    update.remove(CONTENT_LENGTH).names().forEach(headers::remove);
    headers.add(update);
    Optional<Freshness> renewed = freshness(stale.status(), headers, trip);
    renewed.ifPresentOrElse(
        fresh -> cache.renew(stale, stale.renewed(request, headers, fresh), request),
        () -> cache.remove(stale));
    leader.release(Result.of(renewed.filter(this::isUsable).isPresent()));
    headers.set(AGE, update.get(AGE, "0"));
    String cacheStatus = cacheStatus(HttpResponseStatus.NOT_MODIFIED);
    ending = () -> recipient.serve(stale, headers, cacheStatus);
  }

  private boolean isUsable(Freshness freshness) {
    return freshness.remaining(proxy.now()) + freshness.grace() > 0;
  }

  private Optional<Freshness> freshness(
      HttpResponseStatus status, HttpHeaders headers, Freshness.RoundTrip trip) {
    long defaultTtl = proxy.settings().defaultTtl().toMillis();
    return Freshness.of(request.headers(), status.code(), headers, trip, defaultTtl);
  }

  /** The parameters of RFC 9211. */
  private String cacheStatus(HttpResponseStatus status) {
    String outcome = "fwd=" + reason() + "; fwd-status=" + status.code();
    if (fill != null && !fill.isAbandoned()) {
      return outcome + "; stored";
    }
    return lookup.mayStore() ? outcome : outcome + "; detail=not-promoted";
  }

  private String reason() {
    if (!request.isRead()) {
      return "method";
    }
    if (lookup.stored() == null) {
      return lookup.otherVariants() ? "vary-miss" : "uri-miss";
    }
    return lookup.stored().freshness().remaining(sent) > 0 ? "request" : "stale";
  }
}

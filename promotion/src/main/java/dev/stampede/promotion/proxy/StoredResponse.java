package dev.stampede.promotion.proxy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One response in the cache. Immutable, so any loop may send it; compared by identity. */
final class StoredResponse {
  // What the JVM spends on an entry and on each of its header lines, beyond their text.
  private static final long ENTRY_OVERHEAD = 500;
  private static final long LINE_OVERHEAD = 100;

  private final String url;
  private final HttpResponseStatus status;
  private final HttpHeaders headers;
  private final Freshness freshness;
  private final byte[] body;
  private final Map<String, Optional<List<String>>> variant = new HashMap<>();
  private final long overhead;

  StoredResponse(
      ProxyRequest request,
      HttpResponseStatus status,
      HttpHeaders headers,
      Freshness freshness,
      byte[] body) {
    this.url = request.key();
    this.status = status;
    this.freshness = freshness;
    this.body = body;
    // A cookie is meant for the client whose request fetched it.
    this.headers = headers.copy().remove(HttpHeaderNames.SET_COOKIE);
    long bytes = ENTRY_OVERHEAD + url.length();
    for (String name : Headers.list(headers, HttpHeaderNames.VARY)) {
      List<String> values = Headers.list(request.headers(), name);
      variant.put(name, selecting(request.headers(), name));
      bytes += LINE_OVERHEAD + values.stream().mapToLong(v -> LINE_OVERHEAD + v.length()).sum();
    }
    for (Map.Entry<String, String> line : this.headers) {
      bytes += LINE_OVERHEAD + line.getKey().length() + line.getValue().length();
    }
    this.overhead = bytes;
  }

  /** The same body under the headers that a 304 brought up to date. */
  StoredResponse renewed(ProxyRequest request, HttpHeaders headers, Freshness freshness) {
    return new StoredResponse(request, status, headers, freshness, body);
  }

  /** Whether the request agrees with the one that fetched this, in all that Vary names. */
  boolean suits(HttpHeaders request) {
    for (Map.Entry<String, Optional<List<String>>> header : variant.entrySet()) {
      if (!selecting(request, header.getKey()).equals(header.getValue())) {
        return false;
      }
    }
    return true;
  }

  /** An empty header does not match a missing one. */
  private static Optional<List<String>> selecting(HttpHeaders request, String name) {
    return request.contains(name) ? Optional.of(Headers.list(request, name)) : Optional.empty();
  }

  Set<String> varyNames() {
    return variant.keySet();
  }

  String url() {
    return url;
  }

  HttpResponseStatus status() {
    return status;
  }

  HttpHeaders copyOfHeaders() {
    return headers.copy();
  }

  Freshness freshness() {
    return freshness;
  }

  ByteBuf body() {
    return Unpooled.wrappedBuffer(body);
  }

  int size() {
    return body.length;
  }

  /** An estimate of the memory that it takes besides its body. */
  long overhead() {
    return overhead;
  }
}

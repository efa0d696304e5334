package dev.stampede.promotion.proxy;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;

/** The recipient of a background refresh: the cache takes the response, and nobody waits for it. */
record BackgroundRefresh(ProxyCache cache, StoredResponse stale) implements ResponseSink {
  @Override
  public void inform(HttpResponseStatus status, HttpHeaders headers) {}

  @Override
  public void begin(HttpResponseStatus status, HttpHeaders headers, String cacheStatus) {}

  @Override
  public void body(ByteBuf part) {}

  @Override
  public boolean flush() {
    return true;
  }

  @Override
  public void wantBody() {}

  @Override
  public void end() {
    cache.endRefresh(stale);
  }

  @Override
  public void serve(StoredResponse stored, HttpHeaders headers, String cacheStatus) {
    end();
  }

  @Override
  public void answer(HttpResponseStatus status, String text) {
    end();
  }
}

package dev.stampede.promotion.proxy;

import io.netty.channel.Channel;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One request on its way to an origin and its response on the way back, each moving no faster than
 * the other side takes it. Confined to the loop of the client's connection.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write reaches exceptionCaught.
final class OriginFetch implements PendingReply {
  private final Proxy proxy;
  private final UpstreamPool pool;
  private final ProxyRequest request;
  private final SharedFetches.Leader leader;
  private final ResponseSink recipient;

  private Forwarding forwarding;
  private @Nullable UpstreamConnection connection;
  private boolean mayRetry;
  private boolean requestSent;
  private boolean interim;
  private boolean keepAlive;
  private boolean over;

  OriginFetch(
      Proxy proxy,
      UpstreamPool pool,
      ProxyRequest request,
      ProxyCache.Lookup lookup,
      SharedFetches.Leader leader,
      ResponseSink recipient) {
    this.proxy = proxy;
    this.pool = pool;
    this.request = request;
    this.leader = leader;
    this.recipient = recipient;
    this.forwarding = new Forwarding(proxy, request, lookup, leader, recipient);
  }

  @Override
  public void start() {
    proxy.cache().add(ProxyCounter.ORIGIN_REQUESTS, 1);
    UpstreamConnection idle = pool.take(request.target());
    if (idle == null) {
      connect();
    } else {
      // The origin may be closing an idle connection at this very moment.
      mayRetry = request.isSafe() && !request.hasBody();
      send(idle);
    }
  }

  @Override
  public boolean takesBody() {
    return over || !request.hasBody() || (connection != null && connection.channel().isWritable());
  }

  @Override
  public void sendBody(HttpContent part) {
    if (connection != null && !requestSent) {
      requestSent = part instanceof LastHttpContent;
      Channel channel = connection.channel();
      channel.writeAndFlush(part.retain(), channel.voidPromise());
    }
  }

  @Override
  public void resume() {
    if (connection != null) {
      connection.resume();
    }
  }

  @Override
  public void cancel() {
    if (!over) {
      hangUp();
      forwarding.abandon();
    }
  }

  void onMessage(HttpObject message) {
    mayRetry = false;
    if (message.decoderResult().isFailure()) {
      fail(HttpResponseStatus.BAD_GATEWAY, "did not answer in valid HTTP");
    } else if (message instanceof HttpResponse response) {
      onHead(response);
    } else if (!interim && message instanceof HttpContent part) {
      boolean last = part instanceof LastHttpContent;
      if (last) {
        finish();
      }
      forwarding.onBody(part.content(), last);
    }
  }

  void onReadComplete() {
    if (!recipient.flush() && connection != null) {
      connection.pause();
    }
  }

  void onWritable() {
    recipient.wantBody();
  }

  void onSilence() {
    fail(HttpResponseStatus.GATEWAY_TIMEOUT, "did not answer in time");
  }

  void onClosed(String cause) {
    if (mayRetry) {
      mayRetry = false;
      connection = null;
      connect();
    } else {
      fail(HttpResponseStatus.BAD_GATEWAY, cause);
    }
  }

  private void connect() {
    pool.connect(request.target(), this::onConnected, this::onUnreachable);
  }

  private void onConnected(UpstreamConnection opened) {
    if (over) {
      pool.giveBack(opened);
    } else {
      send(opened);
    }
  }

  private void onUnreachable(Throwable cause) {
    fail(
        cause instanceof ConnectTimeoutException
            ? HttpResponseStatus.GATEWAY_TIMEOUT
            : HttpResponseStatus.BAD_GATEWAY,
        "cannot be reached: " + Objects.requireNonNullElse(cause.getMessage(), "no reason given"));
  }

  private void send(UpstreamConnection origin) {
    connection = origin;
    origin.attach(this);
    HttpHeaders headers = forwarding.requestHeaders();
    headers
        .set(HttpHeaderNames.HOST, request.target().authority())
        .add(HttpHeaderNames.VIA, request.via());
    if (request.hasBody() && !headers.contains(HttpHeaderNames.CONTENT_LENGTH)) {
      headers.set(HttpHeaderNames.TRANSFER_ENCODING, HttpHeaderValues.CHUNKED);
    }
    Channel channel = origin.channel();
    channel.write(
        new DefaultHttpRequest(HttpVersion.HTTP_1_1, request.method(), request.wirePath(), headers),
        channel.voidPromise());
    requestSent = !request.hasBody();
    if (requestSent) {
      channel.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT, channel.voidPromise());
    } else {
      recipient.wantBody();
    }
  }

  private void onHead(HttpResponse response) {
    interim = response.status().code() < 200;
    if (!MessageSyntax.isAcceptable(response)) {
      fail(
          HttpResponseStatus.BAD_GATEWAY,
          "answered in a protocol or coding that was not asked for");
    } else if (interim) {
      forwarding.onInterim(response);
    } else if (forwarding.dropIfContradicted(response)) {
      fetchWhole();
    } else {
      keepAlive = HttpUtil.isKeepAlive(response);
      forwarding.onHead(response);
    }
  }

  /** Asks again without the validators of a stored response. A body cannot be sent twice. */
  private void fetchWhole() {
    if (request.hasBody() || connection == null) {
      fail(HttpResponseStatus.BAD_GATEWAY, "answered 304 for another object than the stored one");
      return;
    }
    connection.close();
    connection = null;
    forwarding = new Forwarding(proxy, request, ProxyCache.Lookup.REPLACED, leader, recipient);
    start();
  }

  private void finish() {
    if (connection != null && keepAlive && requestSent) {
      pool.giveBack(connection);
      connection = null;
    }
    hangUp();
  }

  private void fail(HttpResponseStatus status, String cause) {
    if (!over) {
      hangUp();
      forwarding.onFailure(status, cause);
    }
  }

  private void hangUp() {
    over = true;
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}

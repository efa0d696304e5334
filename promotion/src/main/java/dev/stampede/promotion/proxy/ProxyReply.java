package dev.stampede.promotion.proxy;

import static io.netty.handler.codec.http.HttpHeaderNames.CONNECTION;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_LENGTH;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_RANGE;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_TYPE;
import static io.netty.handler.codec.http.HttpHeaderNames.RANGE;
import static io.netty.handler.codec.http.HttpHeaderNames.TRANSFER_ENCODING;
import static io.netty.handler.codec.http.HttpHeaderNames.VIA;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.http.wire.ByteRange;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the answer to one client request, framed for that client. */
final class ProxyReply implements ResponseSink {
  private static final int SLICE = 32 << 10;

  private final Proxy proxy;
  private final ClientConnection connection;
  private final Channel channel;
  private final HttpRequest request;

  private boolean keepAlive;
  private boolean begun;
  private boolean sendsBody;
  private @Nullable ByteBuf unsent;

  ProxyReply(Proxy proxy, ClientConnection connection, Channel channel, HttpRequest request) {
    this.proxy = proxy;
    this.connection = connection;
    this.channel = channel;
    this.request = request;
    this.keepAlive =
        request.decoderResult().isSuccess()
            && HttpUtil.isKeepAlive(request)
            && !isForwardHttp10(request);
  }

  // An old proxy between us may have passed on Keep-Alive without knowing it (RFC 9112, 9.3).
  private static boolean isForwardHttp10(HttpRequest request) {
    return MessageSyntax.isHttp10(request) && !request.uri().startsWith("/");
  }

  @Override
  public void inform(HttpResponseStatus status, HttpHeaders headers) {
    if (!MessageSyntax.isHttp10(request)) {
      write(new DefaultHttpResponse(HttpVersion.HTTP_1_1, status, headers));
      write(LastHttpContent.EMPTY_LAST_CONTENT);
    }
  }

  @Override
  public void begin(HttpResponseStatus status, HttpHeaders headers, String cacheStatus) {
    proxy.cache().add(ProxyCounter.MISSES, 1);
    writeHead(status, headers.set("X-Cache", "MISS"), cacheStatus);
  }

  @Override
  public void body(ByteBuf part) {
    if (sendsBody && part.isReadable()) {
      write(new DefaultHttpContent(part.retain()));
    }
  }

  @Override
  public boolean flush() {
    channel.flush();
    return channel.isWritable();
  }

  @Override
  public void wantBody() {
    connection.advance();
  }

  @Override
  public void end() {
    write(LastHttpContent.EMPTY_LAST_CONTENT);
    connection.onReplied(keepAlive);
  }

  @Override
  public void serve(StoredResponse stored, HttpHeaders headers, String cacheStatus) {
    HttpResponseStatus status = stored.status();
    ByteBuf body = stored.body();
    Optional<ByteRange> range = rangeOf(stored, headers);
    if (status.code() == 200 && Headers.isNotModified(request.headers(), headers)) {
      status = HttpResponseStatus.NOT_MODIFIED;
    } else if (range.isPresent()) {
      body = body.slice((int) range.get().start(), (int) range.get().length());
      headers.set(CONTENT_RANGE, range.get().contentRange(stored.size()));
      status =
          body.isReadable()
              ? HttpResponseStatus.PARTIAL_CONTENT
              : HttpResponseStatus.REQUESTED_RANGE_NOT_SATISFIABLE;
    }
    headers.set(CONTENT_LENGTH, body.readableBytes()).set("X-Cache", "HIT");
    writeHead(status, headers, cacheStatus);
    unsent = sendsBody ? body : Unpooled.EMPTY_BUFFER;
    proxy.cache().add(ProxyCounter.HITS, 1);
    proxy.cache().add(ProxyCounter.HIT_BYTES, unsent.readableBytes());
    resume();
  }

  @Override
  public void answer(HttpResponseStatus status, String text) {
    if (begun) {
      // A close without the promised end is the only way left to say that the body is incomplete.
      connection.onReplied(false);
      return;
    }
    // After a bad request, where the next one starts is anyone's guess.
    keepAlive &= status.code() != 400 && status.code() != 505;
    ByteBuf body = Unpooled.copiedBuffer(text + "\n", UTF_8);
    HttpHeaders headers =
        new DefaultHttpHeaders()
            .set(CONTENT_TYPE, "text/plain; charset=utf-8")
            .set(CONTENT_LENGTH, body.readableBytes())
            .set("X-Cache", "MISS");
    writeHead(
        status,
        Headers.dated(headers, proxy.now()).add(VIA, proxy.via(request)),
        "detail=generated");
    body(body);
    body.release();
    end();
  }

  /** Sends more of a stored body. Slices keep a slow client from holding a copy of all of it. */
  void resume() {
    ByteBuf rest = unsent;
    if (rest == null) {
      return;
    }
    // A write can come back here through a change in writability.
    unsent = null;
    while (rest.isReadable() && (channel.isWritable() || flush())) {
      body(rest.readSlice(Math.min(SLICE, rest.readableBytes())));
    }
    if (rest.isReadable()) {
      unsent = rest;
    } else {
      end();
    }
  }

  private Optional<ByteRange> rangeOf(StoredResponse stored, HttpHeaders headers) {
    String range = request.headers().get(RANGE);
    boolean applies =
        range != null
            && stored.status().code() == 200
            && request.method().equals(HttpMethod.GET)
            && Headers.allowsRange(request.headers(), headers);
    return applies ? ByteRange.parse(range, stored.size()) : Optional.empty();
  }

  private void writeHead(HttpResponseStatus status, HttpHeaders headers, String cacheStatus) {
    begun = true;
    sendsBody =
        !request.method().equals(HttpMethod.HEAD) && status.code() != 204 && status.code() != 304;
    boolean old = MessageSyntax.isHttp10(request);
    if (sendsBody && !headers.contains(CONTENT_LENGTH)) {
      if (old) {
        keepAlive = false;
      } else {
        headers.set(TRANSFER_ENCODING, HttpHeaderValues.CHUNKED);
      }
    }
    if (!keepAlive || old) {
      headers.set(CONNECTION, keepAlive ? HttpHeaderValues.KEEP_ALIVE : HttpHeaderValues.CLOSE);
    }
    headers.add("Cache-Status", "stampede; " + cacheStatus);
    write(new DefaultHttpResponse(HttpVersion.HTTP_1_1, status, headers));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failed write reaches exceptionCaught.
  private void write(Object message) {
    channel.write(message, channel.voidPromise());
  }
}
